// What a filter is needed for, checked, and in the forms that the methods work from.
import type { ProgressOptions, WarningOptions } from "@subband/core";
import { checkChoice, checkInteger, checkNumber, nyquistOf, refuse, warn } from "@subband/core/internal";
import type { Band } from "@subband/design";
import { checkPassStop, type PassStop } from "@subband/design/internal";

export const FILTER_PREFERENCES = ["cost", "latency", "flatness"] as const;
export const FILTER_NEED_LIMITS = {
  rippleDb: { min: 1e-6, max: 6 },
  attenuationDb: { min: 10, max: 200 },
  factor: { min: 1, max: 4096 },
} as const;

export interface AdviseFilterOptions extends ProgressOptions, WarningOptions {
  /** The passband's edge, or its two edges. */
  passband: number | readonly number[];
  /** The stopband's edge, or its two edges. */
  stopband: number | readonly number[];
  /** The variation allowed in the passband, peak to peak. Default 0.1. */
  rippleDb?: number;
  /** How far the stopband must lie below a gain of 1. Default 60. */
  attenuationDb?: number;
  /** Of the input, in Hz; the filter runs at `up` times this. Without it, 1 is Nyquist at the rate that the filter runs at. */
  sampleRate?: number;
  /** Only every `down`th output is kept. Default 1. */
  down?: number;
  /** In place of `down`: the filter interpolates by this factor. Default 1. */
  up?: number;
  /** Whether the phase must be linear. Default false. */
  linearPhase?: boolean;
  /** The most group delay allowed anywhere in the passband, in input samples. */
  maxDelay?: number;
  /** Ranks by multiplications plus adds ("cost", the default), by delay, or by passband ripple. */
  prefer?: (typeof FILTER_PREFERENCES)[number];
}

export interface Need extends PassStop {
  /** The rate that the filter runs at. */
  sampleRate?: number;
  nyquist: number;
  bands: Band[];
  rippleDb: number;
  attenuationDb: number;
  /** The same two, as the largest errors in gain. */
  passError: number;
  stopError: number;
  /** Of the narrowest transition, with 1 at Nyquist. */
  width: number;
  up: number;
  /** `up` or `down`. */
  factor: number;
  linearPhase: boolean;
  maxDelay: number;
  prefer: (typeof FILTER_PREFERENCES)[number];
}

/** Why a method is left out. */
export class Unmet extends Error {}

/** Without the digits that rounding adds, since these numbers become parameters that people read. */
export const tidy = (value: number, digits = 12): number => Number(value.toPrecision(digits));

export function checkNeed(options: AdviseFilterOptions): Need {
  const up = checkInteger("up", options.up ?? 1, FILTER_NEED_LIMITS.factor);
  const down = checkInteger("down", options.down ?? 1, FILTER_NEED_LIMITS.factor);
  if (up > 1 && down > 1) refuse("up", "1 when down is given (resample changes a rate by any ratio)", up);
  const sampleRate = options.sampleRate === undefined ? undefined : 2 * nyquistOf(options) * up;
  const nyquist = nyquistOf({ sampleRate });
  const specification = checkPassStop(options, nyquist);
  const { edges, gains, passband, stopband, response } = specification;
  const rippleDb = checkNumber("rippleDb", options.rippleDb ?? 0.1, FILTER_NEED_LIMITS.rippleDb);
  const attenuationDb = checkNumber("attenuationDb", options.attenuationDb ?? 60, FILTER_NEED_LIMITS.attenuationDb);
  const linearPhase: unknown = options.linearPhase ?? false;
  if (typeof linearPhase !== "boolean") refuse("linearPhase", "true or false", linearPhase);
  const factor = up * down;
  const firstImage = (2 * nyquist) / factor - passband[0];
  if (factor > 1 && response === "lowpass" && stopband[0] > firstImage * (1 + 1e-9)) {
    const harm = up > 1 ? `up ${up} leaves images of the passband` : `down ${down} aliases into the passband`;
    warn(options, `with these edges ${harm}; keep passband + stopband at most ${tidy((2 * nyquist) / factor, 6)}`);
  }
  return {
    ...specification,
    sampleRate,
    nyquist,
    bands: gains.map((gain, i) => ({ from: edges[2 * i], to: edges[2 * i + 1], gain })),
    rippleDb,
    attenuationDb,
    passError: Math.tanh((rippleDb * Math.LN10) / 40),
    stopError: 10 ** (-attenuationDb / 20),
    width: Math.min(...passband.map((edge, i) => Math.abs(edge - stopband[i]))) / nyquist,
    up,
    factor,
    linearPhase,
    maxDelay: options.maxDelay === undefined ? Infinity : checkNumber("maxDelay", options.maxDelay, { min: 0 }),
    prefer: checkChoice("prefer", options.prefer ?? "cost", FILTER_PREFERENCES),
  };
}

/** The edges of a lowpass, or of a highpass's mirror image, with 1 at Nyquist. */
export function lowpassEdges({ response, passband, stopband, nyquist }: Need): { pass: number; stop: number } {
  if (passband.length > 1) throw new Unmet(`makes only a lowpass or highpass, not a ${response}`);
  const [pass, stop] = [passband[0] / nyquist, stopband[0] / nyquist];
  return response === "lowpass" ? { pass, stop } : { pass: 1 - pass, stop: 1 - stop };
}
