import {
  DataError,
  type Designed,
  type FirDesign,
  type FirInput,
  type ProgressOptions,
  type RateOptions,
} from "@subband/core";
import {
  checkChoice,
  checkDesignRate,
  checkInteger,
  delayOf,
  designRecord,
  nextPowerOfTwo,
  nyquistOf,
  rateOfDesign,
  realTapsOf,
  refuse,
} from "@subband/core/internal";
import { byHilbert, factorByCepstrum, magnitudeOf, reflectByCepstrum, type Attempt } from "./cepstrum.js";
import { liftResponse } from "./lift.js";
import { reflectRoots } from "./reflect-roots.js";

export const MINIMUM_PHASE_MAGNITUDES = ["same", "sqrt"] as const;
export const MINIMUM_PHASE_METHODS = ["auto", "cepstrum", "hilbert", "roots"] as const;
type Method = Exclude<(typeof MINIMUM_PHASE_METHODS)[number], "auto">;

export interface MinimumPhaseOptions extends RateOptions, ProgressOptions {
  /** 2 to 4096 real taps, or a design, whose sample rate is kept. */
  taps: FirInput;
  /** "same" (default) keeps the length and |H|. "sqrt" is the spectral factor: (N + 1) / 2 taps from N symmetric ones. */
  magnitude?: (typeof MINIMUM_PHASE_MAGNITUDES)[number];
  /** Default "auto": "cepstrum", and for "sqrt" the better of that and "hilbert". "roots" takes up to 256 taps. */
  method?: (typeof MINIMUM_PHASE_METHODS)[number];
  /** The longest transform: a power of two, at least 16 times the taps. Default 2^18. */
  fftLength?: number;
}

export interface MinimumPhaseReport {
  /** The largest error of |G| over the peak of |H|; for "sqrt", of |G|^2 against the lifted prototype. */
  magnitudeError: number;
  method: Method;
  /** The zeros of the input, lifted if need be, that lay outside the unit circle. */
  zerosReflected: number;
  /** For "sqrt": what was added to the centre tap, and the factor applied after that. */
  lift?: number;
  scale?: number;
}

interface Measured extends Attempt {
  method: Method;
  error: number;
}

const MAX_TAPS = 4096;
const MAX_ROOTS_TAPS = 256;
const MAX_FFT_LENGTH = 2 ** 22;
const EXACT = 1e-9;

const peakOf = (values: Float64Array): number => values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

function measurer(h: Float64Array, root: boolean): (method: Method, attempt: Attempt) => Measured {
  const size = nextPowerOfTwo(32 * h.length);
  const target = magnitudeOf(h, size);
  return (method, { taps: uncut, outside }) => {
    const taps = uncut.slice(0, root ? (h.length + 1) / 2 : h.length);
    const errors = magnitudeOf(taps, size).map((gain, k) => (root ? gain * gain : gain) - target[k]);
    const error = peakOf(errors) / peakOf(target);
    return { taps, outside, method, error: Number.isNaN(error) ? Infinity : error };
  };
}

function convert(
  h: Float64Array,
  root: boolean,
  asked: Method | "auto",
  fftLength: number,
  { onProgress }: ProgressOptions,
): Measured {
  const measure = measurer(h, root);
  if (asked === "roots") return measure("roots", reflectRoots(h));
  const tried: Measured[] = [];
  for (let size = nextPowerOfTwo(16 * h.length); asked !== "hilbert" && size <= fftLength; size *= 2) {
    onProgress?.(size / (2 * fftLength));
    tried.push(measure("cepstrum", (root ? factorByCepstrum : reflectByCepstrum)(h, size)));
  }
  if (asked === "hilbert" || (asked === "auto" && root))
    tried.push(measure("hilbert", byHilbert(h, fftLength, root ? 0.5 : 1)));
  // A short transform leaves zeros just outside the circle where they are, at no cost in magnitude.
  const reflected = ({ error, outside }: Measured): number => (!root && error <= EXACT ? outside : -1);
  return tried.sort((a, b) => reflected(b) - reflected(a) || a.error - b.error)[0];
}

/** Without the zeros at either end. For a root, as many go from each, and what is left must be symmetric. */
function trimmed(taps: Float64Array, root: boolean): Float64Array {
  if (root && taps.length % 2 === 0) refuse("taps", 'of odd length for magnitude "sqrt"', taps.length);
  const tolerance = 1e-9 * peakOf(taps);
  if (root && taps.some((tap, n) => Math.abs(tap - taps[taps.length - 1 - n]) > tolerance)) {
    refuse("taps", 'symmetric for magnitude "sqrt"', taps);
  }
  const h = root ? taps.map((tap, n) => tap / 2 + taps[taps.length - 1 - n] / 2) : taps;
  if (h.every((tap) => tap === 0)) refuse("taps", "a filter with a tap that is not 0", taps);
  return h.slice(
    h.findIndex((tap) => tap !== 0),
    h.findLastIndex((tap) => tap !== 0) + 1,
  );
}

/** The group delay at 0 Hz, or the centre of energy if the gain there is 0. */
export function delayAtDc(taps: Float64Array): number {
  const gain = taps.reduce((sum, tap) => sum + tap, 0);
  if (Math.abs(gain) <= 1e-9 * peakOf(taps)) return delayOf(taps, { shape: [taps.length], re: taps });
  return taps.reduce((sum, tap, n) => sum + n * tap, 0) / gain;
}

/**
 * The filter with the same magnitude, or its square root, and the least delay: it does not ring before an arrival.
 * Zeros within about 1e-4 of the unit circle may stay where they are. The first tap is positive.
 * @example minimumPhase({ taps: [2, 5, 2] }).taps // 4, 4, 1
 */
export function minimumPhase(
  options: MinimumPhaseOptions,
): Designed<FirDesign<number[]> & { delay: number }, MinimumPhaseReport> {
  const given = realTapsOf("taps", options.taps);
  const { length } = given;
  if (length < 2 || length > MAX_TAPS) refuse("taps", `from 2 to ${MAX_TAPS} in number`, length);
  const magnitude = checkChoice("magnitude", options.magnitude ?? "same", MINIMUM_PHASE_MAGNITUDES);
  const method = checkChoice("method", options.method ?? "auto", MINIMUM_PHASE_METHODS);
  const root = magnitude === "sqrt";
  if (method === "roots" && root) refuse("method", 'auto, cepstrum or hilbert for magnitude "sqrt"', method);
  if (method === "roots" && length > MAX_ROOTS_TAPS)
    refuse("taps", `at most ${MAX_ROOTS_TAPS} in number for method "roots"`, length);
  const least = nextPowerOfTwo(16 * length);
  const fftLength = checkInteger("fftLength", options.fftLength ?? 2 ** 18, { min: least, max: MAX_FFT_LENGTH });
  if (fftLength !== nextPowerOfTwo(fftLength))
    refuse("fftLength", `a power of two from ${least} to ${MAX_FFT_LENGTH}`, fftLength);
  if (options.sampleRate !== undefined) checkDesignRate("taps", options.taps, 2 * nyquistOf(options));

  const bare = trimmed(given, root);
  const { taps: h, warnings = [], ...lifted } = root ? liftResponse(bare) : { taps: bare };
  const peak = peakOf(h);
  const best = convert(
    h.map((tap) => tap / peak),
    root,
    method,
    fftLength,
    options,
  );
  if (best.error === Infinity)
    throw new DataError(`method ${best.method} finds no minimum phase for these taps; try another`);
  if (best.error > 1e-6)
    warnings.push(
      `the magnitude is off by ${best.error.toPrecision(2)} of its peak; try another method or a larger fftLength`,
    );
  const taps = new Float64Array(root ? (length + 1) / 2 : length);
  const gain = (best.taps[0] < 0 ? -1 : 1) * (root ? Math.sqrt(peak) : peak);
  taps.set(best.taps.map((tap) => gain * tap));

  const report = { magnitudeError: best.error, method: best.method, zerosReflected: best.outside, ...lifted };
  const sampleRate = options.sampleRate ?? rateOfDesign(options.taps);
  const params = { taps: Array.from(given), magnitude, method, fftLength, sampleRate };
  return {
    kind: "fir",
    taps: Array.from(taps),
    delay: delayAtDc(taps),
    ...designRecord("minimum-phase", params, report, warnings),
  };
}
