// Morimoto, Ashino, Ikebe, Tatsumi and Mandai, "On an N-tree discrete wavelet transform", worked on spectra.
import {
  DataError,
  type BankInput,
  type Data,
  type DataInput,
  type NdArray,
  type Transform,
  type TreesDesign,
  type WarningOptions,
} from "@subband/core";
import { checkInteger, checkList, toData, toNdArray, warn } from "@subband/core/internal";
import { freshArrays } from "../axis/filter-axis.js";
import { invertInPlace, spectrumOf, zeroSpectrum, type Spectrum } from "../banks/spectra.js";
import {
  checkRealSamples,
  extendedShape,
  inPrecisionOf,
  invertBands,
  levelCount,
  levelNames,
  reframe,
} from "../levels/periodic.js";
import {
  checkShape,
  checkTransform,
  isArrayInput,
  type OctaveTransform,
  type TransformInput,
} from "../levels/read-levels.js";
import { unstack } from "../levels/stack.js";
import { octaveTiming } from "../levels/timing.js";
import type { ShiftOptions } from "./n-tree.js";
import { delayedSpectrum, shiftedTrees } from "./shifted-trees.js";

export interface NTreeIdwtOptions extends WarningOptions {
  /** A two-band bank or a wavelet's name, which is shifted exactly; or an `nTree` design. Default: Meyer's wavelet. */
  bank?: BankInput | TreesDesign;
}

export interface NTreeDwtOptions extends NTreeIdwtOptions, ShiftOptions {
  /** 1 to 16. Default 3. */
  levels?: number;
}

export interface NTreeTransform extends OctaveTransform {
  /** Of each tree, in samples. */
  shifts: Float64Array;
}

/** Filters and keeps every other sample. `response` may have a multiple of the bins. */
function decimate(x: Spectrum, response: Spectrum): Spectrum {
  const [half, stride] = [x.re.length / 2, response.re.length / x.re.length];
  const y = zeroSpectrum(half);
  for (let k = 0, at = 0; k < 2 * half; k++, at += stride) {
    const bin = k < half ? k : k - half;
    y.re[bin] += (x.re[k] * response.re[at] - x.im[k] * response.im[at]) / 2;
    y.im[bin] += (x.re[k] * response.im[at] + x.im[k] * response.re[at]) / 2;
  }
  return y;
}

/** Puts a zero after each sample of both bands, filters them and adds. */
function interpolate(bands: Spectrum[], responses: Spectrum[]): Spectrum {
  const half = bands[0].re.length;
  const x = zeroSpectrum(2 * half);
  bands.forEach((y, band) => {
    const { re, im } = responses[band];
    for (let k = 0, at = 0; k < 2 * half; k++, at += re.length / (2 * half)) {
      const bin = k < half ? k : k - half;
      x.re[k] += y.re[bin] * re[at] - y.im[bin] * im[at];
      x.im[k] += y.re[bin] * im[at] + y.im[bin] * re[at];
    }
  });
  return x;
}

/**
 * N wavelet transforms of a real signal, a fraction of a sample apart, whose mean is nearly shift invariant. Each array
 * has a row for each tree.
 * @example nTreeDwt(new Float64Array(64), { bank: "db8", trees: 4 }).detail1.shape // [4, 32]
 */
export function nTreeDwt(x: DataInput, options: NTreeDwtOptions = {}): NTreeTransform {
  const input = checkRealSamples(x, "n-tree-dwt", 1);
  const levels = checkInteger("levels", options.levels ?? 3, { min: 1, max: 16 });
  const trees = shiftedTrees(options, "analysis");
  const { shifts } = trees;
  const [count] = extendedShape(input.shape, 2, levels);
  const rows = (level: number): NdArray => freshArrays(input)([shifts.length, count / 2 ** level], false, 0);
  const details = Array.from({ length: levels }, (_, i) => rows(i + 1));
  const approx = rows(levels);
  const spectrum = spectrumOf(reframe(input, [count]).re);
  const responsesOf = trees.responses(count);
  shifts.forEach((shift, tree) => {
    const [lowpass, highpass] = responsesOf(tree);
    let low = delayedSpectrum(spectrum, -shift);
    for (const detail of details) {
      detail.re.set(invertInPlace(decimate(low, highpass)).re, tree * detail.shape[1]);
      low = decimate(low, lowpass);
    }
    approx.re.set(invertInPlace(low).re, tree * approx.shape[1]);
  });
  // A shift moves a tree's scaling functions, but only turns the phase of its wavelets.
  const timing = octaveTiming(trees.model, levels, [0], 1);
  timing.approx.offset += (2 ** levels * shifts.reduce((sum, shift) => sum + shift)) / shifts.length;
  return {
    kind: "transform",
    method: "n-tree-dwt",
    settings: { bank: trees.stored, levels, shifts },
    ...Object.fromEntries(details.map((detail, i) => [`detail${i + 1}`, detail])),
    approx,
    shifts: Float64Array.from(shifts),
    shape: input.shape,
    timing,
  };
}

/** A file may repeat them for each channel. */
function readShifts({ shifts, settings }: Transform): number[] {
  const given = settings.shifts ?? (typeof shifts === "number" ? [shifts] : shifts);
  if (!isArrayInput(given)) throw new DataError("the array shifts is missing; the inverse needs each tree's shift");
  const { shape, re } = toNdArray(given);
  return checkList("shifts", re.subarray(0, shape.at(-1)), { min: 0, below: 1 });
}

/**
 * The inverse of {@link nTreeDwt}: the mean of the trees' inverses. `bank` is needed only for arrays that do not remember it.
 * @example nTreeIdwt(nTreeDwt([1, 2, 3, 4, 5])) // 1, 2, 3, 4, 5
 */
export function nTreeIdwt(coefficients: TransformInput, options: NTreeIdwtOptions = {}): Data {
  const transform = checkTransform(coefficients, "n-tree-dwt");
  const bank = options.bank ?? (transform.settings.bank as NTreeIdwtOptions["bank"] | null);
  if (bank === undefined)
    warn(options, "the arrays do not say which bank made them, so Meyer's wavelet is assumed; set bank");
  const trees = shiftedTrees(
    { bank: bank ?? undefined, onWarning: options.onWarning },
    "synthesis",
    readShifts(transform),
  );
  const { shifts } = trees;
  const levels = levelCount(transform);
  const invert = (approx: NdArray, details: NdArray[]): NdArray => {
    const shape = transform.shape ?? [(approx.shape.at(-1) ?? 1) * 2 ** levels];
    const [count] = extendedShape(shape, 2, levels);
    const rowsOf = (name: string, band: NdArray, level: number): NdArray[] =>
      unstack(checkShape(name, band, [shifts.length, count / 2 ** level], "shifts and shape"));
    const lows = rowsOf("approx", approx, levels);
    const highs = details.map((detail, i) => rowsOf(`detail${i + 1}`, detail, i + 1));
    const responsesOf = trees.responses(count);
    const mean = zeroSpectrum(count);
    shifts.forEach((shift, tree) => {
      const responses = responsesOf(tree);
      const merge = (low: Spectrum, rows: NdArray[]): Spectrum =>
        interpolate([low, spectrumOf(rows[tree].re)], responses);
      const { re, im } = delayedSpectrum(highs.reduceRight(merge, spectrumOf(lows[tree].re)), shift);
      for (let k = 0; k < count; k++) {
        mean.re[k] += re[k] / shifts.length;
        mean.im[k] += im[k] / shifts.length;
      }
    });
    return inPrecisionOf(approx, { shape, re: invertInPlace(mean).re.slice(0, shape[0]) });
  };
  return toData(invertBands(transform, levelNames("detail", levels), shifts.length, invert));
}
