// Pei and Wang (2001): a fractional Hilbert transformer overshoots on one side of a step only.
import { DataError, filter, type DataInput, type NdArray } from "@subband/core";
import {
  checkInteger,
  checkNumber,
  largest,
  precisionOf,
  refuse,
  toNdArray,
  toPrecision,
} from "@subband/core/internal";
import { cosOfQuarters, MAX_HILBERT_ORDER } from "./branches.js";
import { fractionalHilbert } from "./fractional-hilbert.js";

export interface SelectiveEdgesOptions {
  /** Even, 2 to 200. Default 10. */
  order?: number;
  /** Along axis 1. Below 1 marks falling edges, above 1 rising ones, 1 both and 0 none. Default 0.5. */
  alphaX?: number;
  /** The same along axis 0. */
  alphaY?: number;
  /** First makes the image 0 and 1, at the level that keeps its first three moments. */
  binarize?: boolean;
  /** The energy above which a pixel is an edge, or a rule for it. Default "plateau". */
  threshold?: "plateau" | "histogram" | number;
}

export interface SelectiveEdges {
  /** The sum of the squares of the two filtered images. */
  energy: NdArray;
  /** 1 on an edge, else 0. */
  edgeMap: NdArray;
  /** The image that was filtered. */
  binary: NdArray;
}

/** Against the square of the largest pixel, an energy below this is rounding. */
const ROUNDING_ENERGY = 1e-24;

/** Each distinct value and how often it occurs, rising. */
function tally(values: Float64Array): { value: number; count: number }[] {
  const levels: { value: number; count: number }[] = [];
  for (const value of values.toSorted()) {
    if (levels.at(-1)?.value === value) levels[levels.length - 1].count++;
    else levels.push({ value, count: 1 });
  }
  return levels;
}

/** Moment-preserving thresholding (Tsai, 1985). */
function binarized(pixels: Float64Array): Float64Array {
  const mean = pixels.reduce((sum, value) => sum + value, 0) / pixels.length;
  const moment = (power: number): number =>
    pixels.reduce((sum, value) => sum + (value - mean) ** power, 0) / pixels.length;
  const skewness = moment(3) / moment(2) ** 1.5 || 0;
  const dark = (pixels.length * (1 + skewness / Math.hypot(skewness, 2))) / 2;
  let best = { value: Infinity, distance: Infinity };
  let below = 0;
  for (const { value, count } of tally(pixels)) {
    below += count;
    if (Math.abs(below - dark) < best.distance) best = { value, distance: Math.abs(below - dark) };
  }
  return pixels.map((value) => Number(value > best.value));
}

/** Just above the second most frequent energy, which is that of the flat bright regions if the background is the first. */
function histogramThreshold(energy: Float64Array, peak: number): number {
  const levels = tally(energy.map((value) => Math.round((1e9 * value) / (peak || 1)) / 1e9));
  const second = levels.toSorted((a, b) => b.count - a.count || b.value - a.value).at(1);
  const next = second && levels.find(({ value }) => value > second.value);
  return second && next ? (peak * (second.value + next.value)) / 2 : peak;
}

/**
 * Marks only the rising or only the falling edges of an image. Meant for two-level images on a zero background.
 * @example selectiveEdges({ shape: [1, 8], re: [0, 0, 1, 1, 1, 1, 0, 0] }, { alphaY: 0 }).edgeMap.re // 1 at index 5 only
 */
export function selectiveEdges(image: DataInput, options: SelectiveEdgesOptions = {}): SelectiveEdges {
  const order = checkInteger("order", options.order ?? 10, { min: 2, max: MAX_HILBERT_ORDER - 1 });
  if (order % 2 !== 0) refuse("order", `an even integer from 2 to ${MAX_HILBERT_ORDER - 1}`, order);
  const alphas = [checkNumber("alphaY", options.alphaY ?? 0.5), checkNumber("alphaX", options.alphaX ?? 0.5)];
  const rule: unknown = options.threshold ?? "plateau";
  if (rule !== "plateau" && rule !== "histogram" && !Number.isFinite(rule))
    refuse("threshold", "plateau, histogram or a number", rule);
  const { shape, re, im } = toNdArray(image);
  if (shape.length !== 2 || im)
    throw new DataError(
      `selective-edges needs a real 2-D image, got ${shape.join(" x ")}${im ? " complex" : ""} samples`,
    );
  const broken = re.findIndex((value) => !Number.isFinite(value));
  if (broken >= 0)
    throw new DataError(
      `pixel [${Math.floor(broken / shape[1])}, ${broken % shape[1]}] is ${re[broken]}; all must be finite`,
    );

  const pixels = options.binarize ? binarized(Float64Array.from(re)) : Float64Array.from(re);
  const [down, across] = alphas.map((alpha, axis) => {
    const design = fractionalHilbert({ order, alpha });
    return filter({ shape, re: pixels }, { filter: design, axis, centered: true, edge: "constant", method: "direct" })
      .re;
  });
  const energy = pixels.map((_, i) => down[i] ** 2 + across[i] ** 2);
  const peak = largest(energy);
  const brightest = pixels.reduce((top, value) => Math.max(top, value), -Infinity);
  const plateau = brightest ** 2 * (cosOfQuarters(alphas[0]) ** 2 + cosOfQuarters(alphas[1]) ** 2);
  const automatic = (): number =>
    rule === "histogram"
      ? histogramThreshold(energy, peak)
      : Math.max(plateau + (peak - plateau) / 4, plateau * (1 + 1e-9));
  const threshold = typeof rule === "number" ? rule : Math.max(automatic(), ROUNDING_ENERGY * largest(pixels) ** 2);
  const imageOf = (values: Float64Array): NdArray => ({ shape: [...shape], re: toPrecision(values, precisionOf(re)) });
  return {
    energy: imageOf(energy),
    edgeMap: imageOf(energy.map((value) => Number(value > threshold))),
    binary: imageOf(pixels),
  };
}
