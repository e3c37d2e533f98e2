// What dwt and wavelet packets share: one decimated level along the chosen axes.
import { ParameterError, type BankInput, type NdArray, type WarningOptions } from "@subband/core";
import { warn } from "@subband/core/internal";
import { alignedFilters, analyzeAxis, bandLength, synthesizeAxis } from "../axis/bank-step.js";
import { extensionOf, type EdgeMode } from "../axis/extension.js";
import { filterAndDecimate } from "../axis/filter-axis.js";
import type { Bank } from "../banks/resolve-bank.js";
import { checkLevels, usefulLevels } from "../levels/checks.js";
import type { Merge, Split } from "../levels/separable.js";

export interface InverseDwtOptions extends WarningOptions {
  /** A wavelet's name or any 1-D bank. Default "db4"; for an inverse, the one that made the arrays. */
  bank?: BankInput;
  /** How the input goes on past its ends. Default "symmetric". */
  mode?: EdgeMode;
  /** Default: all. */
  axes?: number | readonly number[];
}

export function splitWith(bank: Bank, mode: EdgeMode): Split {
  return (x, axis, destination, strip) => {
    if (!strip) return analyzeAxis(x, bank, axis, mode, destination);
    const filters = alignedFilters(bank, "analysis", mode);
    return filterAndDecimate(
      x,
      filters,
      filters.map(() => strip.count),
      { axis, extension: extensionOf(mode, bank.period), first: strip.from },
      destination,
    );
  };
}

export function mergeWith(bank: Bank, mode: EdgeMode, shape: readonly number[]): Merge {
  return (bands, axis, destination) => synthesizeAxis(bands, bank, axis, mode, shape[axis], destination);
}

/** The shape of each band of an array of `shape`. */
export function bandShape(shape: readonly number[], bank: Bank, mode: EdgeMode, axes: readonly number[]): number[] {
  return shape.map((length, axis) => (axes.includes(axis) ? bandLength(length, bank, mode) : length));
}

/** The levels asked for, or else as many as are useful but at most `usual`. */
export function chooseLevels(
  x: NdArray,
  axes: readonly number[],
  bank: Bank,
  options: WarningOptions & { levels?: number },
  usual = Infinity,
): number {
  const lengths = axes.map((axis) => x.shape[axis]);
  const { decimation } = bank.analysis[0];
  const iterates = decimation === bank.period && decimation > 1;
  const useful = iterates ? usefulLevels(lengths, decimation, bank.span) : 1;
  if (options.levels === undefined) return Math.min(useful, usual);
  if (!iterates && options.levels > 1) {
    const reason =
      "the bank's lowpass must be decimated, by a multiple of every other band's factor, to be split again";
    throw new ParameterError("levels", `levels must be 1, got ${options.levels}: ${reason}`);
  }
  const levels = checkLevels(options.levels, lengths, decimation);
  if (levels > useful) {
    const size = `${lengths.join(" x ")} samples and filters of ${bank.span} taps`;
    warn(
      options,
      `${levels} levels are too many for ${size}: past the limit of ${useful}, every value depends on the edges`,
    );
  }
  return levels;
}
