import { createFilter, ParameterError } from "@subband/core";
import type { DataInput, FirInput, Like, RateOptions, RealArray, StreamingFilter, WarningOptions } from "@subband/core";
import { allocate, checkDesignRate, like, nyquistOf, PolyphaseStream, precisionOf } from "@subband/core/internal";
import { streamingFilter, streamLines, toNdArray, toPrecision, watched, watchNonFinite } from "@subband/core/internal";
import type { AxesOptions, RealStream } from "@subband/core/internal";
import { decimating, extentOf, stagesOfChain, stageTaps, totalDown } from "./stages.js";

export interface DecimateChainOptions extends RateOptions, AxesOptions, WarningOptions {
  /** From `decimatorChain`. */
  filter: FirInput;
}

const SPREAD = "it spoils the outputs within the chain's length of it, and all later ones after a Butterworth stage";

export function planChain(options: DecimateChainOptions): { start: () => RealStream; delay: number; down: number } {
  const stages = stagesOfChain(options.filter);
  if (!stages)
    throw new ParameterError(
      "filter",
      "filter must be a design from decimator-chain; for a single filter, use upfirdn",
    );
  if (options.sampleRate !== undefined) checkDesignRate("filter", options.filter, 2 * nyquistOf(options));
  const filters = decimating(stages).map((stage) => ({ taps: stageTaps(stage), up: 1, down: stage.down }));
  const sos = stages.flatMap((stage) => (stage.type === "butterworth" ? stage.sos : []));
  const recursive = (): StreamingFilter[] =>
    sos.length > 0 ? [createFilter({ filter: { kind: "iir", sos }, onWarning: () => undefined })] : [];
  const start = (): RealStream => {
    const streams: Pick<RealStream, "process">[] = [
      ...filters.map((each) => new PolyphaseStream(each)),
      ...recursive(),
    ];
    return {
      // Single precision between the stages would fill a stopband of 130 dB.
      process: (x) =>
        toPrecision(
          streams.reduce<RealArray>((samples, stream) => stream.process(samples), toPrecision(x, "float64")),
          precisionOf(x),
        ),
      flush: (precision) => allocate(0, precision),
    };
  };
  const down = totalDown(stages);
  return { start, down, delay: extentOf(stages).delay / down + (recursive().at(0)?.delay ?? 0) };
}

/**
 * Records a signal as a digitiser would: stage by stage, from rest, with the delay left in. It gives ceil(n / down) samples.
 * @example decimateChain([4, 4, 4], { filter: decimatorChain({ stages: [{ type: "cic", order: 1, down: 2 }] }) }) // 2, 4
 */
export function decimateChain<T extends DataInput>(x: T, options: DecimateChainOptions): Like<T> {
  const { start } = planChain(options);
  const array = toNdArray(x);
  watchNonFinite(options, SPREAD)(array);
  return like(x, streamLines(array, options, start));
}

/** {@link decimateChain} in blocks. */
export function createChainDecimator(options: Omit<DecimateChainOptions, "axis">): StreamingFilter {
  const { start, delay } = planChain(options);
  return watched(streamingFilter({ re: start }, delay), options, SPREAD);
}
