// Thresholds for one band, whose noise has the rms magnitude `sigma`.
import type { NdArray } from "@subband/core";
import { energyOf } from "../bands/band-access.js";
import type { ThresholdRule } from "../bands/threshold.js";

export const THRESHOLD_METHODS = ["sure", "bayes", "universal"] as const;
export type ThresholdMethod = (typeof THRESHOLD_METHODS)[number];

/** The median magnitude of a standard normal variable. */
const NORMAL_MEDIAN = 0.6744897501960817;
/** A million values fix a median to a tenth of a percent. */
const MEDIAN_SAMPLE = 2 ** 20;
const SURE_STEPS = 256;
/** How much higher than a soft threshold the other rules' best one lies, roughly. */
const OVER_SOFT = { soft: 1, garrote: 1.5, firm: 1.5, hard: 2 };

/** The rms of the noise in a band that holds little else, from its median magnitude. Exact zeros are digital silence or clipping, and are left out while they are a minority. */
export function robustRms({ re, im }: NdArray): number {
  const step = Math.ceil(re.length / MEDIAN_SAMPLE) | 1;
  const magnitudes = new Float64Array(Math.ceil(re.length / step));
  for (let i = 0; i < magnitudes.length; i++)
    magnitudes[i] = im ? Math.hypot(re[i * step], im[i * step]) : Math.abs(re[i * step]);
  magnitudes.sort();
  const zeros = magnitudes.lastIndexOf(0) + 1;
  if (2 * zeros > magnitudes.length) return 0;
  return magnitudes[Math.floor((zeros + magnitudes.length) / 2)] / (im ? Math.sqrt(Math.LN2) : NORMAL_MEDIAN);
}

/** Donoho and Johnstone (1994): noise alone is unlikely to pass it in `count` values. */
function universal(band: NdArray, sigma: number, count: number): number {
  return sigma * Math.sqrt((band.im ? 1 : 2) * Math.log(count));
}

/** Chang, Yu and Vetterli (2000): the noise's variance over the signal's standard deviation. */
function bayes(band: NdArray, sigma: number): number {
  const signal = energyOf(band) / band.re.length - sigma ** 2;
  return signal > 0 ? sigma ** 2 / Math.sqrt(signal) / (band.im ? 2 : 1) : Infinity;
}

/**
 * Donoho and Johnstone (1995): the threshold, up to `ceiling`, with the least of Stein's unbiased estimate of the risk.
 * With unit noise in each of d parts, a value of magnitude m costs m^2 - d if it is removed. If it is kept it costs
 * d + t^2 - 2 (d - 1) t / m under the soft rule, and d + (t^4 - 2 (d - 2) t^2) / m^2 under the garrote.
 */
function sure({ re, im }: NdArray, sigma: number, ceiling: number, rule: "soft" | "garrote"): number {
  const parts = im ? 2 : 1;
  const unit = sigma / Math.sqrt(parts);
  const step = ceiling / unit / SURE_STEPS;
  const [counts, squares, reciprocals] = [0, 1, 2].map(() => new Float64Array(SURE_STEPS + 1));
  for (let i = 0; i < re.length; i++) {
    const magnitude = (im ? Math.hypot(re[i], im[i]) : Math.abs(re[i])) / unit;
    const bin = Math.min(SURE_STEPS, Math.floor(magnitude / step));
    counts[bin]++;
    squares[bin] += magnitude * magnitude;
    reciprocals[bin] += 1 / (rule === "soft" ? magnitude : magnitude * magnitude);
  }
  let removed = 0;
  for (let bin = 0; bin < SURE_STEPS; bin++) removed += squares[bin] - parts * counts[bin];
  let best = { risk: Infinity, bin: 0 };
  let kept = 0;
  let reciprocal = 0;
  for (let bin = SURE_STEPS; bin > 0; bin--) {
    const t = bin * step;
    kept += counts[bin];
    reciprocal += reciprocals[bin];
    const shrinkage =
      rule === "soft"
        ? kept * t * t - 2 * (parts - 1) * t * reciprocal
        : (t ** 4 - 2 * (parts - 2) * t * t) * reciprocal;
    const risk = removed + parts * kept + shrinkage;
    if (risk < best.risk) best = { risk, bin };
    removed -= squares[bin - 1] - parts * counts[bin - 1];
  }
  return best.bin * step * unit;
}

/** `count` is the number of samples in the input. No method goes above the universal threshold. */
export function chooseThreshold(
  band: NdArray,
  sigma: number,
  count: number,
  method: ThresholdMethod,
  rule: ThresholdRule,
): number {
  const ceiling = universal(band, sigma, count);
  if (method === "universal" || !(ceiling > 0)) return ceiling;
  if (method === "bayes") return Math.min(ceiling, OVER_SOFT[rule] * bayes(band, sigma));
  // The hard rule has no unbiased estimate of its risk, so it and the firm rule go by the garrote's.
  if (rule === "soft") return sure(band, sigma, ceiling, "soft");
  return Math.min(ceiling, (OVER_SOFT[rule] / OVER_SOFT.garrote) * sure(band, sigma, ceiling, "garrote"));
}
