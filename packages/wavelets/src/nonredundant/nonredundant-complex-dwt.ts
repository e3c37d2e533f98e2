// Hosseini and Vafadust's transform. Of the 3^d band tuples of a level, swapping bands 1 and 2 only conjugates one, so
// those are kept whose first band that is not 0 is 1.
import type { BankInput, Data, DataInput, NdArray, WarningOptions } from "@subband/core";
import { checkInteger, refuse, toData, warn } from "@subband/core/internal";
import { mergePeriodic, splitPeriodic } from "../axis/periodic-step.js";
import type { BandFilter } from "../banks/band-filter.js";
import { filterOf, scaled } from "../banks/real-filters.js";
import { checkReconstruction } from "../banks/resolve-bank.js";
import {
  checkRealSamples,
  extendedShape,
  imaginaryOf,
  invertBands,
  levelCount,
  levelNames,
  reframe,
} from "../levels/periodic.js";
import { checkShape, checkTransform, type OctaveTransform, type TransformInput } from "../levels/read-levels.js";
import { stack, unstack } from "../levels/stack.js";
import { octaveTiming } from "../levels/timing.js";
import { conjugateBank } from "./conjugate-bank.js";
import { dualFilters } from "./dual-filters.js";
import { applyGuard, checkGuard } from "./guard.js";

interface SharedOptions extends WarningOptions {
  /** A `conjugateThreeBand` design. Default: the one with its defaults. */
  bank?: BankInput;
  /** [pass, stop], with 1 as Nyquist: a lowpass that cuts aliasing, and with it exact reconstruction. Default: none. */
  guard?: ArrayLike<number>;
}

export interface NonredundantComplexDwtOptions extends SharedOptions {
  /** 1 to 8. Default 3. */
  levels?: number;
}

export interface NonredundantComplexIdwtOptions extends SharedOptions {
  /** Inverts with the true dual (default), or else with the bank's synthesis filters, which err by about 3e-3. */
  exact?: boolean;
}

/** The kept bands of the axes from `axis` on, in lexicographic order. A real array has no use for band 2. */
function split(x: NdArray, filters: BandFilter[], axis: number): NdArray[] {
  if (axis === x.shape.length) return [x];
  return splitPeriodic(x, x.im ? filters : filters.slice(0, 2), axis).flatMap((band) => split(band, filters, axis + 1));
}

/** The inverse of {@link split}. The first band is real if the result is. */
function merge(bands: NdArray[], filters: BandFilter[], axis: number): NdArray {
  if (bands.length === 1) return bands[0];
  const size = 3 ** (bands[0].shape.length - axis - 1);
  const part = (from: number, to: number): NdArray => merge(bands.slice(from, to), filters, axis + 1);
  if (bands[0].im)
    return mergePeriodic(
      [0, 1, 2].map((b) => part(b * size, (b + 1) * size)),
      filters,
      axis,
    );
  const [low, high] = [part(0, bands.length - size), part(bands.length - size, bands.length)];
  // Bands 1 and 2 together give twice the real part of band 1.
  const { re, im = [0], origin } = filters[1];
  const doubled = [scaled(filterOf(re, origin, 3), 2), scaled(filterOf(im, origin, 3), -2)];
  const parts = [high.re, imaginaryOf(high)].map((values) => ({ shape: high.shape, re: values }));
  return mergePeriodic([low, ...parts], [filters[0], ...doubled], axis);
}

/**
 * Complex, oriented wavelet bands of a real signal, image or volume, from as many real numbers as the input has. Each
 * detail has a leading axis of 1, 4 or 13 orientations.
 * @example nonredundantComplexDwt(testImage({ width: 81 })).detail1.shape // [4, 27, 27]
 */
export function nonredundantComplexDwt(x: DataInput, options: NonredundantComplexDwtOptions = {}): OctaveTransform {
  const input = checkRealSamples(x, "nonredundant-complex-dwt", 3);
  const levels = checkInteger("levels", options.levels ?? 3, { min: 1, max: 8 });
  const guard = checkGuard(options.guard);
  let approx = applyGuard(reframe(input, extendedShape(input.shape, 3, levels)), guard);
  const bank = conjugateBank(options.bank);
  const details: Record<string, Data> = {};
  for (const name of levelNames("detail", levels)) {
    const [low, ...kept] = split(approx, bank.analysis, 0);
    [approx, details[name]] = [low, stack(kept)];
  }
  return {
    kind: "transform",
    method: "nonredundant-complex-dwt",
    settings: { bank: bank.stored, levels, ...(guard && { guard }) },
    ...details,
    approx: toData(approx),
    shape: input.shape,
    timing: octaveTiming(bank.analysis, levels, [0], 1),
  };
}

/**
 * The inverse of {@link nonredundantComplexDwt}. `bank` and `guard` are needed only for arrays that do not remember them.
 * @example nonredundantComplexIdwt(nonredundantComplexDwt([1, 2, 3, 4, 5])) // 1, 2, 3, 4, 5
 */
export function nonredundantComplexIdwt(
  coefficients: TransformInput,
  options: NonredundantComplexIdwtOptions = {},
): Data {
  const transform = checkTransform(coefficients, "nonredundant-complex-dwt");
  const stored = transform.settings as SharedOptions;
  const exact: unknown = options.exact ?? true;
  if (typeof exact !== "boolean") refuse("exact", "true or false", exact);
  const given = options.bank ?? stored.bank;
  if (given === undefined)
    warn(options, "the arrays do not say which bank made them, so the default is assumed; set bank");
  const bank = conjugateBank(given);
  const guard = checkGuard(options.guard ?? stored.guard);
  // Whoever turns `exact` off expects a small error, so only a useless bank is refused.
  if (!exact) checkReconstruction(bank, "synthesis", { onWarning: () => undefined });
  const filters = exact ? dualFilters(bank.analysis) : bank.synthesis;
  const names = levelNames("detail", levelCount(transform));
  const invert = (approx: NdArray, details: NdArray[]): NdArray => {
    const shape = transform.shape ?? approx.shape.map((length) => length * 3 ** names.length);
    const extended = extendedShape(shape, 3, names.length);
    const after = (level: number): number[] => extended.map((length) => length / 3 ** level);
    const whole = details.reduceRight(
      (low, detail, i) => {
        checkShape(names[i], detail, [(3 ** shape.length - 1) / 2, ...after(i + 1)], "levels and shape");
        return merge([low, ...unstack({ ...detail, im: imaginaryOf(detail) })], filters, 0);
      },
      checkShape("approx", approx, after(names.length), "levels and shape"),
    );
    return reframe(applyGuard(whole, guard), shape);
  };
  return toData(invertBands(transform, names, undefined, invert));
}
