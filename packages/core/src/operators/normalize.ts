import { like, toNdArray, type DataInput, type Like, type RealArray } from "../arrays/data.js";
import { checkChoice, checkNumber, refuse } from "../errors/checks.js";
import { warn, type WarningOptions } from "../errors/feedback.js";
import { statistics } from "./statistics.js";

export const MEASURES = ["peak", "rms", "standard", "range"] as const;

export interface NormalizeOptions extends WarningOptions {
  /**
   * What becomes `level`: the largest magnitude (the default), the RMS, the standard deviation once the mean is taken
   * out, or the range once the least value is moved to 0.
   */
  measure?: (typeof MEASURES)[number];
  /** Default 1. */
  level?: number;
}

/**
 * Scales a whole array to a level.
 * @example normalize([1, -4, 2]) // 0.25, -1, 0.5
 */
export function normalize<T extends DataInput>(x: T, options: NormalizeOptions = {}): Like<T> {
  const measure = checkChoice("measure", options.measure ?? "peak", MEASURES);
  const level = checkNumber("level", options.level ?? 1, { above: 0 });
  const array = toNdArray(x);
  const { shape, re, im } = array;
  if (measure === "range" && im) refuse("measure", "peak, rms or standard for complex samples", measure);
  const { peak, rms, standardDeviation, mean, meanImaginary, min, max } = statistics(
    re.length > 0 ? array : [1, 0],
    options,
  );
  const [size, originRe, originIm] = {
    peak: [peak, 0, 0],
    rms: [rms, 0, 0],
    standard: [standardDeviation, mean, meanImaginary],
    range: [max - min, min, 0],
  }[measure];
  if (size === 0) warn(options, `all samples are ${mean}, so there is nothing to scale; the result is 0`);
  const divisor = size === 0 ? 1 : size;
  const scaled = (part: RealArray, origin: number): RealArray => {
    const out = part.slice();
    for (let n = 0; n < out.length; n++) out[n] = ((part[n] - origin) / divisor) * level;
    return out;
  };
  return like(x, { shape, re: scaled(re, originRe), ...(im && { im: scaled(im, originIm) }) });
}
