// Mallat (1989), "A Theory for Multiresolution Signal Decomposition", for any number of bands and axes.
import { DataError, type Data, type DataInput, type NdArray } from "@subband/core";
import { toData } from "@subband/core/internal";
import { alignedFilters, bandLength, longestInput } from "../axis/bank-step.js";
import { checkMode, type EdgeMode } from "../axis/extension.js";
import { checkReconstruction, resolveBank, type Bank } from "../banks/resolve-bank.js";
import { uniformBank } from "../banks/uniform-bank.js";
import { checkAxes, checkSamples } from "../levels/checks.js";
import {
  axesOfLevels,
  checkShape,
  checkTransform,
  DEFAULT_BANK,
  detailBands,
  inverseBank,
  invertLevels,
  restoreReal,
  type Levels,
  type OctaveTransform,
  type TransformInput,
} from "../levels/read-levels.js";
import { createWorkspace, mergeLevel, splitLevel } from "../levels/separable.js";
import { octaveTiming } from "../levels/timing.js";
import { bandShape, chooseLevels, mergeWith, splitWith, type InverseDwtOptions } from "./decimated-level.js";

export interface DwtOptions extends InverseDwtOptions {
  /** Default: as many as leave some values clear of the edges. */
  levels?: number;
}

/**
 * The discrete wavelet transform, equal to PyWavelets' `wavedec` and `wavedec2`. Where a level has several detail
 * bands they lie along a leading axis: H, V, D for an image.
 * @example dwt([1, 1, 3, 3], { bank: "haar", levels: 1 }).approx // 1.414, 4.243
 */
export function dwt(x: DataInput, options: DwtOptions = {}): OctaveTransform {
  const input = checkSamples(x);
  const given = resolveBank(options.bank ?? DEFAULT_BANK);
  const mode = checkMode(options.mode);
  const axes = checkAxes(options.axes, input.shape);
  const levels = chooseLevels(input, axes, given, options);
  checkReconstruction(given, "analysis", options);
  const bank = uniformBank(given);
  const complex = bank.complex || input.im !== undefined;
  const plan = {
    bands: bank.analysis.length,
    axes,
    complex,
    workspace: createWorkspace(input),
    bandLength: (length: number) => bandLength(length, bank, mode),
  };
  const details: Record<string, Data> = {};
  let approx = input;
  for (let level = 1; level <= levels; level++) {
    const split = splitLevel(approx, plan, splitWith(bank, mode), level < levels ? `approx ${level % 2}` : undefined);
    details[`detail${level}`] = toData(split.detail);
    approx = split.approx;
  }
  return {
    kind: "transform",
    method: "dwt",
    settings: { bank: bank.stored, levels, mode, axes, ...(complex && !input.im && { real: true }) },
    ...details,
    approx: toData(approx),
    shape: input.shape,
    timing: octaveTiming(alignedFilters(bank, "analysis", mode), levels, axes, input.shape.length),
  };
}

/** Without a stored shape, the largest input that gives the finest detail. */
function impliedShape({ approx, details }: Levels, bank: Bank, mode: EdgeMode, axes: number[]): number[] {
  const finest = details[0].shape.slice(-approx.shape.length);
  const shape = finest.map((length, axis) => (axes.includes(axis) ? longestInput(length, bank, mode) : length));
  if (shape.every((length) => length > 0)) return shape;
  throw new DataError(
    `detail1, of ${finest.join(" x ")} values, is too short for filters of ${bank.span} taps; check bank and mode`,
  );
}

/**
 * The inverse of {@link dwt}, in the input's shape. Options are needed only for arrays that do not remember them.
 * @example idwt(dwt([1, 2, 3, 4, 5, 6, 7], { bank: "db2" })) // 1, 2, 3, 4, 5, 6, 7
 */
export function idwt(coefficients: TransformInput, options: InverseDwtOptions = {}): Data {
  const transform = checkTransform(coefficients, "dwt");
  const bank = uniformBank(inverseBank(transform, options));
  const mode = checkMode(options.mode ?? transform.settings.mode);
  const bands = bank.analysis.length;
  const invert = (levels: Levels): NdArray => {
    const { approx, details } = levels;
    const axes = axesOfLevels(options.axes ?? transform.settings.axes, levels, bands);
    const shapes = [transform.shape ?? impliedShape(levels, bank, mode, axes)];
    for (let level = 0; level < details.length; level++) shapes.push(bandShape(shapes[level], bank, mode, axes));
    const parts = details.map((detail, i) => detailBands(detail, i + 1, bands ** axes.length - 1, shapes[i + 1]));
    const complex = bank.complex || [approx, ...details].some((array) => array.im);
    const plan = { bands, axes, complex, workspace: createWorkspace(approx) };
    return parts.reduceRight(
      (coarse, detail, i) =>
        mergeLevel([coarse, ...detail], plan, mergeWith(bank, mode, shapes[i]), i > 0 ? `approx ${i % 2}` : undefined),
      checkShape("approx", approx, shapes[details.length]),
    );
  };
  return toData(restoreReal(invertLevels(transform, invert), transform));
}
