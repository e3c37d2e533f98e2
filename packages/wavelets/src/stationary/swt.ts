// The algorithme à trous. Filtering is circular, which has an exact inverse at any length: Percival and Walden (2000),
// "Wavelet Methods for Time Series Analysis", chapter 5.
import type { BankInput, Data, DataInput, NdArray, WarningOptions } from "@subband/core";
import { refuse, toData } from "@subband/core/internal";
import { extensionOf } from "../axis/extension.js";
import { expandAndFilter, filterAndDecimate } from "../axis/filter-axis.js";
import type { BandFilter } from "../banks/band-filter.js";
import { checkReconstruction, resolveBank, type Bank } from "../banks/resolve-bank.js";
import { checkAxes, checkSamples, levelsOrUsual } from "../levels/checks.js";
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
import { createWorkspace, mergeLevel, splitLevel, type Merge, type Split } from "../levels/separable.js";
import { octaveTiming } from "../levels/timing.js";

export interface InverseSwtOptions extends WarningOptions {
  /** A wavelet's name or any 1-D bank. Default "db4"; for an inverse, the one that made the arrays. */
  bank?: BankInput;
  /** Default: all. */
  axes?: number | readonly number[];
  /** Scales the bands so that, with an orthogonal bank, their energies sum to the input's. Default false. */
  normalize?: boolean;
}

export interface SwtOptions extends InverseSwtOptions {
  /** Default: as many as leave some values clear of the edges, but at most 6, since each is as large as the input. */
  levels?: number;
}

/** The filters without decimation, each divided by its former decimation to the given power. */
function undecimated(filters: readonly BandFilter[], power: number): BandFilter[] {
  return filters.map(({ re, im, origin, decimation }) => {
    const scale = (tap: number): number => tap / decimation ** power;
    return { re: re.map(scale), im: im?.map(scale), origin, decimation: 1 };
  });
}

function checkNormalize(normalize: unknown = false): boolean {
  return typeof normalize === "boolean" ? normalize : refuse("normalize", "true or false", normalize);
}

const dilationOf = (bank: Bank, level: number): number => bank.analysis[0].decimation ** (level - 1);

/**
 * The stationary (undecimated) wavelet transform, at any length. The input is taken as periodic. Where PyWavelets'
 * `swt` accepts the length, the values are the same.
 * @example swt([1, 2, 3], { bank: "haar", levels: 1 }).approx // 2.121, 3.536, 2.828
 */
export function swt(x: DataInput, options: SwtOptions = {}): OctaveTransform {
  const input = checkSamples(x);
  const bank = resolveBank(options.bank ?? DEFAULT_BANK);
  const axes = checkAxes(options.axes, input.shape);
  const normalize = checkNormalize(options.normalize);
  const factor = bank.analysis[0].decimation;
  const levels = levelsOrUsual(options.levels, input.shape, axes, bank);
  checkReconstruction(bank, "analysis", options);
  const filters = undecimated(bank.analysis, normalize ? 0.5 : 0);
  const complex = bank.complex || input.im !== undefined;
  const plan = {
    bands: filters.length,
    axes,
    complex,
    workspace: createWorkspace(input),
    bandLength: (length: number) => length,
  };
  const extension = extensionOf("periodic");
  const details: Record<string, Data> = {};
  let approx = input;
  for (let level = 1; level <= levels; level++) {
    const dilation = dilationOf(bank, level);
    const split: Split = (part, axis, destination, strip) =>
      filterAndDecimate(
        part,
        filters,
        filters.map(() => strip?.count ?? part.shape[axis]),
        { axis, extension, dilation, first: strip?.from },
        destination,
      );
    // Every approximation has the input's size, so the last can stay in the workspace.
    const next = splitLevel(approx, plan, split, `approx ${level % 2}`);
    details[`detail${level}`] = toData(next.detail);
    approx = next.approx;
  }
  return {
    kind: "transform",
    method: "swt",
    settings: { bank: bank.stored, levels, axes, normalize, ...(complex && !input.im && { real: true }) },
    ...details,
    approx: toData(approx),
    shape: input.shape,
    timing: octaveTiming(filters, levels, axes, input.shape.length, factor),
  };
}

/**
 * The inverse of {@link swt}. If the values were changed, it is the mean of the inverses of all shifts.
 * @example iswt(swt([1, 2, 3, 4, 5, 6, 7])) // 1, 2, 3, 4, 5, 6, 7
 */
export function iswt(coefficients: TransformInput, options: InverseSwtOptions = {}): Data {
  const transform = checkTransform(coefficients, "swt");
  const bank = inverseBank(transform, options);
  const filters = undecimated(
    bank.synthesis,
    checkNormalize(options.normalize ?? transform.settings.normalize) ? 0.5 : 1,
  );
  const extension = extensionOf("periodic");
  const invert = (levels: Levels): NdArray => {
    const { approx, details } = levels;
    const axes = axesOfLevels(options.axes ?? transform.settings.axes, levels, filters.length);
    const complex = bank.complex || [approx, ...details].some((array) => array.im);
    const plan = { bands: filters.length, axes, complex, workspace: createWorkspace(approx) };
    return details.reduceRight(
      (coarse, detail, i) => {
        const dilation = dilationOf(bank, i + 1);
        const merge: Merge = (bands, axis, destination) =>
          expandAndFilter(bands, filters, approx.shape[axis], { axis, extension, dilation }, destination);
        const parts = detailBands(detail, i + 1, filters.length ** axes.length - 1, approx.shape);
        return mergeLevel([coarse, ...parts], plan, merge, `approx ${i % 2}`);
      },
      checkShape("approx", approx, transform.shape ?? approx.shape),
    );
  };
  return toData(restoreReal(invertLevels(transform, invert), transform));
}
