// Sablatash and Lodge, "Polyphase Realization of VSB Filter Banks for Spectrally Efficient Transmitter Multiplexers and
// Receiver Demultiplexers Using Spectral Factorization".
import { ParameterError, type Designed, type FirDesign, type ProgressOptions, type RateOptions } from "@subband/core";
import { checkChoice, checkInteger, checkNumber, complex, delayOf, designRecord } from "@subband/core/internal";
import { nyquistOf, polynomialRoots, refuse, spectralFactor, type Complex } from "@subband/core/internal";
import { gainToDb } from "../response/frequency-response.js";
import { gaugeOf, type Band } from "../response/measure-bands.js";
import { autocorrelationOf, phaseErrorOf, storedComplex, withEnergy } from "./complex-taps.js";
import type { ComplexTaps } from "./complex-taps.js";
import { nyquistFilter, type NyquistShape } from "./exchange.js";
import { SYMMETRIC_PHASES, symmetricFactor } from "./symmetric-factor.js";

export const NYQUIST_PHASES = ["minimum", "maximum", ...SYMMETRIC_PHASES] as const;

export interface NyquistFactorOptions extends RateOptions, ProgressOptions {
  /** Even, 2 to 32. Default 8. */
  bands?: number;
  /** The length is `bands` times this, 2 to 21. Default 11. */
  overlap?: number;
  /** The stopband starts at (1 + rolloff) / bands of Nyquist. 0.2 to 1, and at most 5 / overlap. Default 0.25. */
  rolloff?: number;
  /** "minimum" and "maximum" are real. "symmetric" and "near-linear" (default) are complex and need an odd overlap. */
  phase?: (typeof NYQUIST_PHASES)[number];
}

export interface NyquistFactorReport {
  attenuationDb: number;
  /** The largest distance of the taps' autocorrelation from `nyquist`, which is 0 at the multiples of `bands`. */
  nyquistError: number;
  /** The largest distance in radians of the phase from its least-squares line, where the gain is flat. */
  phaseError: number;
  bands: Band[];
  /** The product filter: 2 length - 1 symmetric taps. */
  nyquist: number[];
}

interface Product {
  taps: number[];
  onCircle: Complex[];
  inner: Complex[];
}

const EXACT = 1e-9;

/** The limit on overlap times rolloff: about 80 dB, beyond which the ripple has too few digits to factor. */
const reachOf = (bands: number): number => (bands === 2 ? 4.5 : 5) + 1e-9;

function checkShape(options: NyquistFactorOptions): NyquistShape {
  const bands = checkInteger("bands", options.bands ?? 8, { min: 2, max: 32 });
  if (bands % 2 !== 0) refuse("bands", "even, from 2 to 32", bands);
  const overlap = checkInteger("overlap", options.overlap ?? 11, { min: 2, max: 21 });
  const rolloff = checkNumber(
    "rolloff",
    options.rolloff ?? 0.25,
    bands === 2 ? { min: 0.2, below: 1 } : { min: 0.2, max: 1 },
  );
  if (overlap * rolloff > reachOf(bands)) {
    const [most, reach] = [Math.floor(reachOf(bands) / rolloff), reachOf(bands).toPrecision(2)];
    refuse("overlap", `from 2 to ${most} for rolloff ${rolloff}, so that their product is at most ${reach}`, overlap);
  }
  return { bands, overlap, rolloff };
}

function productOf(shape: NyquistShape, { onProgress }: ProgressOptions): Product {
  const found = nyquistFilter(shape, (done) => onProgress?.(0.5 * done));
  if (!found) {
    throw new ParameterError(
      "overlap",
      `the exchange finds no Nyquist filter for ${shape.bands} bands, overlap ${shape.overlap} and rolloff ${shape.rolloff}, as happens when a very narrow stopband puts the ripple below rounding; lower rolloff or overlap`,
    );
  }
  // A root finder would split the double zeros, so they come from the exchange.
  const onCircle = found.reference
    .filter((_, i) => i % 2 === 1)
    .flatMap((angle) => (angle === Math.PI ? [complex.of(-1)] : [complex.polar(1, angle), complex.polar(1, -angle)]));
  const taps = [...found.lags.subarray(1).toReversed(), ...found.lags];
  const inner = polynomialRoots(taps, { onProgress: (done) => onProgress?.(0.5 + 0.5 * done) })
    .sort((a, b) => complex.abs(a) - complex.abs(b))
    .slice(0, found.lags.length - 1 - onCircle.length);
  return { taps, onCircle, inner };
}

const hasRealZero = ({ inner }: Product): boolean => inner.some((zero) => zero.im === 0);

/** Names the nearest odd overlap that does have a symmetric factor. */
function refuseRealZero(shape: NyquistShape, phase: string, options: ProgressOptions): never {
  const working = Array.from({ length: 10 }, (_, i) => 2 * i + 3)
    .filter((overlap) => overlap !== shape.overlap && overlap * shape.rolloff <= reachOf(shape.bands))
    .sort((a, b) => Math.abs(a - shape.overlap) - Math.abs(b - shape.overlap))
    .find((overlap) => !hasRealZero(productOf({ ...shape, overlap }, options)));
  throw new ParameterError(
    "overlap",
    `overlap ${shape.overlap} gives a real zero${shape.overlap % 2 === 0 ? ", as every even overlap does" : ""}, so there is no ${phase} factor; ` +
      `use ${working === undefined ? "" : `overlap ${working}, or `}phase minimum or maximum`,
  );
}

/** The largest gain beyond `edge` on either side of 0 Hz; 1 is Nyquist. */
export function stopbandPeakOf(taps: ComplexTaps, edge: number): number {
  const mirrored = { re: taps.re, im: taps.im.map((tap) => -tap) };
  return Math.max(...[taps, mirrored].map((side) => gaugeOf(storedComplex(side), 1).peak(edge, 1).value));
}

/**
 * A square root of the Nyquist filter with the lowest stopband: with its matched filter it has no interference between
 * symbols `bands` samples apart. Its energy is 1 / bands and its sum is real and positive.
 * @example nyquistFactor({ bands: 8, overlap: 11, rolloff: 0.25 }).report.attenuationDb // 43.79
 */
export function nyquistFactor(
  options: NyquistFactorOptions = {},
): Designed<FirDesign<number[] | { re: number[]; im: number[] }> & { delay: number }, NyquistFactorReport> {
  const shape = checkShape(options);
  const { bands, overlap, rolloff } = shape;
  const phase = checkChoice("phase", options.phase ?? "near-linear", NYQUIST_PHASES);
  const nyquist = nyquistOf(options);
  const real = phase === "minimum" || phase === "maximum";
  if (!real && overlap % 2 === 0) refuseRealZero(shape, phase, options);
  const product = productOf(shape, options);
  if (!real && hasRealZero(product)) refuseRealZero(shape, phase, options);

  const { onCircle, inner } = product;
  const factor = real
    ? { re: spectralFactor({ zeros: [...onCircle, ...inner] }), im: new Float64Array(bands * overlap) }
    : symmetricFactor(onCircle, inner, phase);
  if (phase === "maximum") factor.re.reverse();
  const taps = withEnergy(factor, 1 / bands);
  const errors = autocorrelationOf(taps).map((value, lag) =>
    complex.distance(value, complex.of(product.taps[bands * overlap - 1 + lag])),
  );
  const edge = (1 + rolloff) / bands;
  const ripple = stopbandPeakOf(taps, edge);
  const report = {
    attenuationDb: -gainToDb(ripple),
    nyquistError: Math.max(...errors),
    phaseError: phaseErrorOf(taps, ((1 - rolloff) * Math.PI) / bands),
    bands: [{ from: edge * nyquist, to: nyquist, gain: 0, ripple }],
    nyquist: product.taps,
  };
  const warning = `the ripple is near rounding, so the factor misses the Nyquist filter by ${report.nyquistError.toPrecision(2)}; lower rolloff or overlap`;
  const params = { ...shape, phase, sampleRate: options.sampleRate };
  return {
    kind: "fir",
    taps: real ? Array.from(taps.re) : storedComplex(taps),
    delay: delayOf(taps.re, { shape: [taps.re.length], ...taps }),
    ...designRecord("nyquist-factor", params, report, report.nyquistError > EXACT ? [warning] : []),
  };
}
