import { like, precisionOf, sizeOf, toNdArray, toPrecision } from "../arrays/data.js";
import type { DataInput, Like, RealArray } from "../arrays/data.js";
import { mapLines } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import { checkChoice, refuse } from "../errors/checks.js";
import type { WarningOptions } from "../errors/feedback.js";
import { removeTrend } from "../spectra/frames.js";

export const TRENDS = ["linear", "constant"] as const;
type Trend = (typeof TRENDS)[number];

export interface DetrendOptions extends WarningOptions {
  /** The least-squares line (the default), or the mean. */
  trend?: Trend;
  /** Each line along this axis gets its own fit. Default: the last. */
  axis?: number;
  /** Fit one mean or plane to the whole array instead, as suits an image. Default false. */
  whole?: boolean;
}

/** On a full grid the centred coordinates are orthogonal, so each axis's slope is found on its own. */
function removeSlope(x: Float64Array, length: number, stride: number): void {
  if (length < 2) return;
  const coordinate = (i: number): number => (Math.floor(i / stride) % length) - (length - 1) / 2;
  let slope = 0;
  for (let i = 0; i < x.length; i++) slope += coordinate(i) * x[i];
  slope *= 12 / (x.length * (length * length - 1));
  for (let i = 0; i < x.length; i++) x[i] -= slope * coordinate(i);
}

function withoutTrend(part: RealArray, shape: number[], trend: Trend): RealArray {
  const x = new Float64Array(part);
  // The mean goes first: a second pass then takes out what rounding left of a large offset.
  removeTrend(x, x.length, "constant");
  removeTrend(x, x.length, shape.length === 1 ? trend : "constant");
  if (trend === "linear" && shape.length > 1)
    shape.forEach((length, axis) => removeSlope(x, length, sizeOf(shape.slice(axis + 1))));
  return toPrecision(x, precisionOf(part));
}

/**
 * Takes out a straight line or the mean, as SciPy's `detrend` does.
 * @example detrend([1, 2, 6], { trend: "constant" }) // -2, -1, 3
 */
export function detrend<T extends DataInput>(x: T, options: DetrendOptions = {}): Like<T> {
  const trend = checkChoice("trend", options.trend ?? "linear", TRENDS);
  if (options.whole && options.axis !== undefined) refuse("axis", "left out when whole is true", options.axis);
  const array = toNdArray(x);
  watchNonFinite(options, "it spoils all samples that share its fit")(array);
  const lines = options.whole ? { ...array, shape: [array.re.length] } : array;
  const result = mapLines(lines, options.axis ?? -1, ({ re, im }) => {
    const shape = options.whole ? array.shape : [re.length];
    return { re: withoutTrend(re, shape, trend), im: im && withoutTrend(im, shape, trend) };
  });
  return like(x, { ...result, shape: array.shape });
}
