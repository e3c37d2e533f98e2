import { ParameterError } from "@subband/core";
import type { DataInput, FirInput, Like, RateOptions, StreamingFilter, WarningOptions } from "@subband/core";
import { checkChoice, checkDesignRate, nyquistOf, realTapsOf } from "@subband/core/internal";
import { mthBandNetwork, runNetworkFilter, streamNetworkFilter, type NetworkFilter } from "@subband/design/internal";

export const MTH_BAND_DIRECTIONS = ["up", "down"] as const;

export interface MthBandResampleOptions extends RateOptions, WarningOptions {
  /** Any Mth-band or half-band design; M is 1 over its centre tap. It runs at the higher of the two rates. */
  filter: FirInput;
  /** Default "up", which gives Mn samples at the input's level. "down" gives ceil(n / M). */
  direction?: (typeof MTH_BAND_DIRECTIONS)[number];
}

const TOLERANCE = 1e-12;
const MAX_FACTOR = 4096;

/** The structure, and the M that the filter's taps show. The centre is at the design's delay, or else in the middle. */
export function mthBandStructure(options: MthBandResampleOptions): NetworkFilter & { factor: number } {
  const direction = checkChoice("direction", options.direction ?? "up", MTH_BAND_DIRECTIONS);
  const { filter } = options;
  const taps = realTapsOf("filter", filter);
  const centre = "delay" in filter && typeof filter.delay === "number" ? filter.delay : (taps.length - 1) / 2;
  const fail = (problem: string): never => {
    throw new ParameterError("filter", `filter must be an Mth-band filter, ${problem}`);
  };
  if (!(centre in taps)) fail(`whose delay falls on a tap, got a delay of ${centre}`);
  const factor = Math.round(1 / taps[centre]);
  if (!(factor >= 2 && factor <= MAX_FACTOR && Math.abs(taps[centre] - 1 / factor) <= TOLERANCE))
    fail(`whose centre tap is 1 / M for an integer M from 2 to ${MAX_FACTOR}, got ${taps[centre]}`);
  const stray = taps.findIndex((tap, n) => n !== centre && (n - centre) % factor === 0 && Math.abs(tap) > TOLERANCE);
  if (stray >= 0) fail(`with zeros ${factor} apart from its centre, got ${taps[stray]} at tap ${stray}`);
  if (options.sampleRate !== undefined)
    checkDesignRate("filter", filter, 2 * nyquistOf(options) * (direction === "up" ? factor : 1));
  return {
    network: mthBandNetwork(taps, centre, factor, direction),
    delay: direction === "up" ? centre : centre / factor,
    factor,
  };
}

/**
 * Changes the rate by the M of an Mth-band filter, causally along the last axis, with its polyphase branches at the low
 * rate. Going up, the input's samples come out bit for bit, at the filter's delay and every M samples from there.
 * @example mthBandResample([2, 4], { filter: [0.25, 0.5, 0.25] }) // 1, 2, 3, 4
 */
export function mthBandResample<T extends DataInput>(x: T, options: MthBandResampleOptions): Like<T> {
  return runNetworkFilter(x, mthBandStructure(options), options);
}

/** {@link mthBandResample} in blocks. */
export function createMthBandResampler(options: MthBandResampleOptions): StreamingFilter {
  return streamNetworkFilter(mthBandStructure(options), options);
}
