import type { BankInput, DataInput, Like, NdArray, Transform, TreesDesign, WarningOptions } from "@subband/core";
import { checkChoice, checkNumber, like, toNdArray } from "@subband/core/internal";
import { bandsOf, checkFinite, copyOf, findBand, rowsOf } from "../bands/band-access.js";
import { shrinkInPlace, THRESHOLD_RULES, type ThresholdRule } from "../bands/threshold.js";
import { checkAxes, checkSamples } from "../levels/checks.js";
import { chooseThreshold, robustRms, THRESHOLD_METHODS, type ThresholdMethod } from "./choose-threshold.js";
import { DENOISE_TRANSFORMS, denoiseTransformNames, type DenoiseDomain, type DenoiseTransform } from "./transforms.js";

export interface DenoiseOptions extends WarningOptions {
  /** Default "swt", which leaves fewer artefacts; "dwt" needs far less memory; "dual-tree" comes close on images, in a third of the memory. */
  transform?: DenoiseTransform;
  /** Default: sym4 along one axis, db2 along several; for the complex transforms, their own. */
  bank?: BankInput | TreesDesign;
  /** Default: up to 6 for a signal, 4 for an image and 2 for a volume. */
  levels?: number;
  /** Default: all that are longer than 1. */
  axes?: number | readonly number[];
  /** How each band's threshold is chosen. Default "sure". */
  method?: ThresholdMethod;
  /** Default "garrote". */
  rule?: ThresholdRule;
  /** The rms of the noise. Default: estimated from the finest band. */
  sigma?: number;
  /** Estimates the noise in each band apart, for noise that is not white. It suits signals that are sparse in every band. */
  colored?: boolean;
  /** Multiplies the thresholds. Default 1. */
  strength?: number;
  /** Follows up with a Wiener gain on each value, taking the first result for the signal. Default true, but for "dwt", where it does not help. */
  refine?: boolean;
}

/** Views of every row of every band but `approx`. */
function detailRows(coefficients: Transform, domain: DenoiseDomain): { values: NdArray; gain: number }[] {
  return bandsOf(coefficients)
    .filter(([name]) => name !== "approx")
    .flatMap(([name, band]) =>
      rowsOf(band, coefficients).map((values, row) => ({ values, gain: domain.noiseGain(name, row) })),
    );
}

function estimateSigma(coefficients: Transform, domain: DenoiseDomain): number {
  const rows = rowsOf(findBand(coefficients, "detail1"), coefficients);
  return robustRms(rows[rows.length - 1]) / (domain.noiseGain("detail1", rows.length - 1) || 1);
}

/** Ghael, Sayeed and Baraniuk (1997), "Improved Wavelet Denoising via Empirical Wiener Filtering". */
function wienerInPlace({ re, im }: NdArray, pilot: NdArray, sigma: number): void {
  if (sigma === 0) return;
  for (let i = 0; i < re.length; i++) {
    const ratio = (pilot.re[i] / sigma) ** 2 + (pilot.im ? (pilot.im[i] / sigma) ** 2 : 0);
    const gain = 1 - 1 / (1 + ratio);
    re[i] *= gain;
    if (im) im[i] *= gain;
  }
}

/** {@link denoise}, with the rms of the noise that it assumed. */
export function denoiseWithSigma(x: DataInput, options: DenoiseOptions): { out: NdArray; sigma: number } {
  const input = checkFinite(checkSamples(x), "denoise");
  const transform = checkChoice("transform", options.transform ?? "swt", denoiseTransformNames());
  const method = checkChoice("method", options.method ?? "sure", THRESHOLD_METHODS);
  const rule = checkChoice("rule", options.rule ?? "garrote", THRESHOLD_RULES);
  const strength = checkNumber("strength", options.strength ?? 1, { min: 0 });
  const given = options.sigma === undefined ? undefined : checkNumber("sigma", options.sigma, { min: 0 });
  const { shape } = input;
  const axes = checkAxes(options.axes, shape).filter((axis) => shape[axis] > 1);
  if (axes.length === 0) return { out: copyOf(input), sigma: given ?? 0 };

  const domain = DENOISE_TRANSFORMS[transform]({
    shape,
    axes,
    bank: options.bank,
    levels: options.levels,
    onWarning: options.onWarning,
  });
  const coefficients = domain.forward(input);
  const gauge = domain.estimatesNoise === false ? DENOISE_TRANSFORMS.dwt({ shape, axes, levels: 1 }) : domain;
  const sigma = given ?? estimateSigma(gauge === domain ? coefficients : gauge.forward(input), gauge);
  const rows = detailRows(coefficients, domain);
  const sigmas = rows.map(({ values, gain }) => (options.colored ? robustRms(values) : sigma * gain));
  rows.forEach(({ values }, i) =>
    shrinkInPlace(values, rule, strength * chooseThreshold(values, sigmas[i], input.re.length, method, rule)),
  );
  const first = toNdArray(domain.inverse(coefficients));
  if (!(options.refine ?? transform !== "dwt")) return { out: first, sigma };

  const noisy = domain.forward(input);
  const pilots = detailRows(domain.forward(first), domain);
  detailRows(noisy, domain).forEach(({ values }, i) => wienerInPlace(values, pilots[i].values, strength * sigmas[i]));
  return { out: toNdArray(domain.inverse(noisy)), sigma };
}

/**
 * Removes Gaussian noise from a signal, image or volume: it estimates the noise, and shrinks each band's small values.
 * @example denoise(noisy, { bank: "sym8", method: "bayes", rule: "soft" })
 */
export function denoise<T extends DataInput>(x: T, options: DenoiseOptions = {}): Like<T> {
  return like(x, denoiseWithSigma(x, options).out);
}
