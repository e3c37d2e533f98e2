// A network as a causal filter with one output, which may change the rate.
import type { DataInput, Like, StreamingFilter, WarningOptions } from "@subband/core";
import {
  allocate,
  like,
  precisionOf,
  streamingFilter,
  streamLines,
  toNdArray,
  toPrecision,
  watched,
  watchNonFinite,
  type RealStream,
} from "@subband/core/internal";
import type { Network } from "./network.js";
import { FLOATS, startNetwork } from "./run-network.js";

export const NON_FINITE_SPREAD = "outputs within the filter's reach of it will not be either";

export interface NetworkFilter {
  /** It runs at the low rate. With M inputs, input r gets x[mM - r]; with L outputs, output r gives y[mL + r]. */
  network: Network;
  /** In output samples. */
  delay: number;
}

function startStream(network: Network): RealStream {
  const [down, up] = [network.inputs.length, network.outputs.length];
  const run = startNetwork(network, FLOATS);
  let waiting = new Float64Array(down - 1);
  const deal = (x: ArrayLike<number>): Float64Array[] => {
    const samples = new Float64Array(waiting.length + x.length);
    samples.set(waiting);
    samples.set(x, waiting.length);
    const frames = Math.floor(samples.length / down);
    waiting = samples.slice(frames * down);
    return network.inputs.map((_, r) => {
      const phase = new Float64Array(frames);
      for (let m = 0; m < frames; m++) phase[m] = samples[m * down + down - 1 - r];
      return phase;
    });
  };
  return {
    process(x) {
      const phases = run(down === 1 ? [x] : deal(x));
      if (up === 1) return toPrecision(phases[0], precisionOf(x));
      const out = allocate(up * phases[0].length, precisionOf(x));
      phases.forEach((phase, r) => {
        for (let m = 0; m < phase.length; m++) out[m * up + r] = phase[m];
      });
      return out;
    },
    flush: (precision) => allocate(0, precision),
  };
}

/** Along the last axis. */
export function runNetworkFilter<T extends DataInput>(
  x: T,
  { network }: NetworkFilter,
  options: WarningOptions,
): Like<T> {
  const array = toNdArray(x);
  watchNonFinite(options, NON_FINITE_SPREAD)(array);
  return like(
    x,
    streamLines(array, {}, () => startStream(network)),
  );
}

export function streamNetworkFilter({ network, delay }: NetworkFilter, options: WarningOptions): StreamingFilter {
  return watched(streamingFilter({ re: () => startStream(network) }, delay), options, NON_FINITE_SPREAD);
}
