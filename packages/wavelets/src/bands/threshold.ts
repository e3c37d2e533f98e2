import { ParameterError, type Data, type DataInput, type Like, type NdArray, type Transform } from "@subband/core";
import { checkChoice, checkList, checkNumber, isList, like, refuse, toData, toNdArray } from "@subband/core/internal";
import { checkTransform, isArrayInput } from "../levels/read-levels.js";
import { bandsOf, copyOf, findBand } from "./band-access.js";

export const THRESHOLD_RULES = ["soft", "hard", "garrote", "firm"] as const;
export type ThresholdRule = (typeof THRESHOLD_RULES)[number];

export interface ThresholdOptions {
  /** Magnitudes below it become 0. For a transform, it may be a list with one value for each band that is thresholded. */
  value: number | ArrayLike<number>;
  /** What becomes of a larger magnitude m. soft (default): m - value. hard: m. garrote: m - value^2 / m. firm: rises from 0 to meet m at `upper`. */
  rule?: ThresholdRule;
  /** For the firm rule. Default: twice `value`. */
  upper?: number;
  /** The bands to threshold. Default: all but `approx`. */
  bands?: readonly string[];
}

/** Applies a rule to the magnitudes of `x`, and keeps signs or phases. */
export function shrinkInPlace({ re, im }: NdArray, rule: ThresholdRule, value: number, upper = 2 * value): void {
  if (value === 0 && (rule !== "firm" || upper === 0)) return;
  for (let i = 0; i < re.length; i++) {
    const magnitude = im ? Math.hypot(re[i], im[i]) : Math.abs(re[i]);
    if (magnitude < value || magnitude === 0) {
      re[i] = 0;
      if (im) im[i] = 0;
      continue;
    }
    const ratio = value / magnitude;
    let gain = 1;
    if (rule === "soft") gain = 1 - ratio;
    else if (rule === "garrote") gain = 1 - ratio * ratio;
    else if (rule === "firm" && magnitude < upper) gain = (upper * (1 - ratio)) / (upper - value);
    re[i] *= gain;
    if (im) im[i] *= gain;
  }
}

/**
 * Sets small values to 0, in a plain array or in the bands of any transform. Complex values go by their magnitude.
 * @example threshold([-3, 0.5, 2], { value: 1 }) // -2, 0, 1
 */
export function threshold<T extends Transform>(x: T, options: ThresholdOptions): T;
export function threshold<T extends DataInput>(x: T, options: ThresholdOptions): Like<T>;
export function threshold(x: Transform | DataInput, options: ThresholdOptions): Transform | Data {
  const rule = checkChoice("rule", options.rule ?? "soft", THRESHOLD_RULES);
  const values = isList(options.value)
    ? checkList("value", options.value, { min: 0 })
    : [checkNumber("value", options.value, { min: 0 })];
  const upper =
    options.upper === undefined ? undefined : checkNumber("upper", options.upper, { min: Math.max(...values) });
  const shrunk = (array: NdArray, value: number): NdArray => {
    const copy = copyOf(array);
    shrinkInPlace(copy, rule, value, upper);
    return copy;
  };
  if (isArrayInput(x)) {
    if (options.bands !== undefined)
      throw new ParameterError("bands", "bands names the arrays of a transform, but the input is a plain array");
    return like(
      x,
      shrunk(toNdArray(x), values.length === 1 ? values[0] : refuse("value", "one number for a plain array", values)),
    );
  }
  const transform = checkTransform(x);
  const names: unknown = options.bands;
  if (names !== undefined && !Array.isArray(names)) refuse("bands", 'a list of names such as ["detail1"]', names);
  const bands =
    options.bands?.map((name): [string, NdArray] => [name, findBand(transform, name, "bands")]) ??
    bandsOf(transform).filter(([name]) => name !== "approx");
  if (values.length !== 1 && values.length !== bands.length) {
    refuse("value", `one number or ${bands.length}, for ${bands.map(([name]) => name).join(", ")}`, values);
  }
  const result = { ...transform };
  bands.forEach(([name, band], i) => (result[name] = toData(shrunk(band, values[i % values.length]))));
  return result;
}
