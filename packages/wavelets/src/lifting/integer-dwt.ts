import { DataError, type Data, type DataInput, type NdArray } from "@subband/core";
import { checkNumber, toData, toPrecision } from "@subband/core/internal";
import { checkAxes, checkLevels, checkSamples, usefulLevels } from "../levels/checks.js";
import {
  axesOfLevels,
  checkShape,
  checkTransform,
  detailBands,
  invertLevels,
  type Levels,
  type OctaveTransform,
  type TransformInput,
} from "../levels/read-levels.js";
import { createWorkspace, mergeLevel, splitLevel, type Merge, type Split } from "../levels/separable.js";
import type { Timing } from "../levels/timing.js";
import { liftAxis, unliftAxis } from "./lifting-step.js";

export interface IntegerIdwtOptions {
  /** Default: all. */
  axes?: number | readonly number[];
  /** The samples times this are the integers: 32768 for 16-bit audio that was read as -1 to 1. Default 1. */
  scale?: number;
}

export interface IntegerDwtOptions extends IntegerIdwtOptions {
  /** Default: as many as leave some values clear of the edges. */
  levels?: number;
}

/** Leaves the sums room to grow within the 53 bits that a double holds exactly. */
const LARGEST = 2 ** 44;

function integersOf({ shape, re, im }: NdArray, scale: number): NdArray {
  if (im) throw new DataError("integer-dwt takes real samples, got complex ones");
  const values = Float64Array.from(re);
  for (let i = 0; i < values.length; i++) {
    values[i] = Math.round(re[i] * scale);
    if (values[i] / scale === re[i] && Math.abs(values[i]) <= LARGEST) continue;
    throw new DataError(
      `sample ${i} is ${re[i]}, which times scale (${scale}) is not an integer within 2^44; for 16-bit audio, set scale to 32768`,
    );
  }
  return { shape, re: values };
}

const halved = (shape: number[], axes: number[]): number[] =>
  shape.map((length, axis) => (axes.includes(axis) ? Math.ceil(length / 2) : length));

/**
 * The lossless 5/3 lifting transform of JPEG 2000: integers in, integers out, held as float64. The bands are laid
 * out as `dwt`'s. Along an odd length, a detail band ends in a 0 that carries nothing.
 * @example integerDwt([1, 4, 3, 8], { levels: 1 }).detail1 // 2, 5
 */
export function integerDwt(x: DataInput, options: IntegerDwtOptions = {}): OctaveTransform {
  const scale = checkNumber("scale", options.scale ?? 1, { above: 0 });
  const input = integersOf(checkSamples(x), scale);
  const axes = checkAxes(options.axes, input.shape);
  const lengths = axes.map((axis) => input.shape[axis]);
  const levels = checkLevels(options.levels ?? usefulLevels(lengths, 2, 6), lengths, 2);
  const plan = { bands: 2, axes, complex: false, workspace: createWorkspace(input) };
  const split: Split = (part, axis, destination) =>
    liftAxis(
      part,
      axis,
      [0, 1].map((band) => destination(halved(part.shape, [axis]), false, band)),
    );
  const factor = axes.includes(input.shape.length - 1) ? 2 : 1;
  const details: Record<string, Data> = {};
  const timing: Record<string, Timing> = { approx: { offset: 0, step: factor ** levels } };
  let approx = input;
  for (let level = 1; level <= levels; level++) {
    const next = splitLevel(approx, plan, split);
    details[`detail${level}`] = toData(next.detail);
    timing[`detail${level}`] = { offset: Math.floor(factor ** level / 2), step: factor ** level };
    approx = next.approx;
  }
  const settings = { levels, axes, scale };
  return {
    kind: "transform",
    method: "integer-dwt",
    settings,
    ...details,
    approx: toData(approx),
    shape: input.shape,
    timing,
  };
}

/** The inverse of {@link integerDwt}, exact to the bit. */
export function integerIdwt(coefficients: TransformInput, options: IntegerIdwtOptions = {}): Data {
  const transform = checkTransform(coefficients, "integer-dwt");
  const scale = checkNumber("scale", options.scale ?? transform.settings.scale ?? 1, { above: 0 });
  const invert = (levels: Levels): NdArray => {
    if ([levels.approx, ...levels.details].some((array) => array.im))
      throw new DataError("integer-idwt takes real arrays, got complex ones");
    const approx = { shape: levels.approx.shape, re: toPrecision(levels.approx.re, "float64") };
    const axes = axesOfLevels(options.axes ?? transform.settings.axes, levels, 2);
    const finest = levels.details[0].shape.slice(-approx.shape.length);
    const shapes = [transform.shape ?? finest.map((length, axis) => (axes.includes(axis) ? 2 * length : length))];
    for (let level = 0; level < levels.details.length; level++) shapes.push(halved(shapes[level], axes));
    const plan = { bands: 2, axes, complex: false, workspace: createWorkspace(approx) };
    return levels.details.reduceRight(
      (coarse, detail, i) => {
        const merge: Merge = (bands, axis, destination) =>
          unliftAxis(bands, axis, destination(bands[0].shape.with(axis, shapes[i][axis]), false, 0));
        return mergeLevel([coarse, ...detailBands(detail, i + 1, 2 ** axes.length - 1, shapes[i + 1])], plan, merge);
      },
      checkShape("approx", approx, shapes[levels.details.length]),
    );
  };
  const x = invertLevels(transform, invert);
  if (scale !== 1) for (let i = 0; i < x.re.length; i++) x.re[i] /= scale;
  return toData(x);
}
