// Pei and Wang (2000): the even taps as the binomial series of (1 + D)^(delay / 2), with D = z^-2 - 1.
import type { DataInput, FirInput, Like, RateOptions, StreamingFilter, WarningOptions } from "@subband/core";
import { ParameterError } from "@subband/core";
import { checkChoice, checkDesignRate, checkInteger, nyquistOf, realTapsOf } from "@subband/core/internal";
import { roundToBits } from "../networks/fixed-point.js";
import { runNetworkFilter, streamNetworkFilter, type NetworkFilter } from "../networks/network-filter.js";
import { Network, type Wire } from "../networks/network.js";
import { maxflatHalfband } from "./maxflat-halfband.js";

export const NESTED_DIRECTIONS = ["same", "down", "up"] as const;

export interface NestedHalfbandFilterOptions extends RateOptions, WarningOptions {
  /** A `maxflatHalfband` design of order 62 at most. It runs at the higher of the two rates. */
  filter: FirInput;
  /** Default "same". "down" gives ceil(n / 2) samples; "up" gives 2n, at the input's level. */
  direction?: (typeof NESTED_DIRECTIONS)[number];
  /** Rounds each multiplier to this many fraction bits, 1 to 52. The signal is not rounded. */
  coefficientBits?: number;
}

/** The sections' signals grow and then cancel: beyond this order the output loses more than seven digits. */
const MAX_ORDER = 62;

/** Read from the taps, so that a file without a report will do, and edited taps are not passed over. */
function chainOf(filter: FirInput): { delay: number; multipliers: number[] } {
  const taps = realTapsOf("filter", filter);
  const order = taps.length - 1;
  if (order > MAX_ORDER) {
    throw new ParameterError(
      "filter",
      `filter must have an order of at most ${MAX_ORDER}, got ${order}; the nested chain would lose too many digits, so use plain FIR filtering (filter or upfirdn)`,
    );
  }
  const delay = taps.findIndex((tap, n) => n % 2 === 1 && tap === 0.5);
  const design = order % 2 === 0 && delay > 0 ? maxflatHalfband({ order, delay }) : undefined;
  if (!design?.taps.every((tap, n) => Math.abs(tap - taps[n]) <= 1e-12 * Math.max(1, Math.abs(tap))))
    throw new ParameterError(
      "filter",
      `filter must be a maxflat-halfband design, and these ${taps.length} taps are not`,
    );
  return { delay, multipliers: design.report.structure.multipliers };
}

function chain(network: Network, x: Wire, multipliers: number[], lag: number): Wire {
  let [section, sum] = [x, x];
  for (const multiplier of multipliers) {
    section = network.multiply(network.subtract(network.delay(section, lag), section), multiplier);
    sum = network.add(sum, section);
  }
  return sum;
}

export function nestedStructure(options: NestedHalfbandFilterOptions): NetworkFilter {
  const direction = checkChoice("direction", options.direction ?? "same", NESTED_DIRECTIONS);
  const { delay, multipliers: exact } = chainOf(options.filter);
  const bits = options.coefficientBits;
  if (bits !== undefined) checkInteger("coefficientBits", bits, { min: 1, max: 52 });
  if (options.sampleRate !== undefined)
    checkDesignRate("filter", options.filter, (direction === "up" ? 4 : 2) * nyquistOf(options));
  const multipliers = bits === undefined ? exact : exact.map((value) => roundToBits(value, bits));
  const network = new Network(direction === "down" ? 2 : 1, (net, [x, odd = x]) => {
    const even = chain(net, x, multipliers, direction === "same" ? 2 : 1);
    const copy = net.delay(odd, direction === "same" ? delay : (delay - 1) / 2);
    return direction === "up" ? [even, copy] : [net.shift(net.add(even, copy), -1)];
  });
  return { network, delay: direction === "down" ? delay / 2 : delay };
}

/**
 * Runs a maximally flat half-band filter as a chain of order / 2 sections with one small multiplier each, causally
 * along the last axis. Rounding the multipliers keeps the gain exact at DC and Nyquist.
 * @example nestedHalfbandFilter([2, 4], { filter: maxflatHalfband({ order: 2 }), direction: "up" }) // 1, 2, 3, 4
 */
export function nestedHalfbandFilter<T extends DataInput>(x: T, options: NestedHalfbandFilterOptions): Like<T> {
  return runNetworkFilter(x, nestedStructure(options), options);
}

/** {@link nestedHalfbandFilter} in blocks. */
export function createNestedHalfbandFilter(options: NestedHalfbandFilterOptions): StreamingFilter {
  return streamNetworkFilter(nestedStructure(options), options);
}
