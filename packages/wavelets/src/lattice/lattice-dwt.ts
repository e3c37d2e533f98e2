// The wavelet transform on a lattice, for any number of dimensions.
import {
  DataError,
  ParameterError,
  type BankInput,
  type Data,
  type DataInput,
  type NdArray,
  type WarningOptions,
} from "@subband/core";
import { checkInteger, precisionOf, sizeOf, toData, toPrecision, warn } from "@subband/core/internal";
import { sliceAxis } from "../axis/pad.js";
import { checkFinite } from "../bands/band-access.js";
import { checkReconstruction } from "../banks/resolve-bank.js";
import { checkSamples } from "../levels/checks.js";
import {
  checkTransform,
  invertLevels,
  type Levels,
  type OctaveTransform,
  type TransformInput,
} from "../levels/read-levels.js";
import type { Timing } from "../levels/timing.js";
import { latticeBank } from "./lattice-bank.js";
import { latticeLevel, latticePeriod, mergeOnLattice, splitOnLattice } from "./lattice-levels.js";
import {
  designOfLattice,
  latticeReconstructionError,
  resolveLatticeBank,
  type LatticeFilters,
} from "./resolve-lattice-bank.js";

export interface LatticeIdwtOptions extends WarningOptions {
  /**
   * Two real bands on a lattice of determinant 2 or -2. Default: `latticeBank` for the input's dimensions; for the
   * inverse, the one that made the arrays.
   */
  bank?: BankInput;
}

export interface LatticeDwtOptions extends LatticeIdwtOptions {
  /** 1 to 18; each halves the samples. Default: the number of dimensions, which makes one octave. */
  levels?: number;
}

const MAX_LEVELS = 18;
/** Extending the input may make this many samples, or double each axis. */
const FREE_SAMPLES = 2 ** 24;

function bankFor(
  given: unknown,
  shape: number[],
  side: "analysis" | "synthesis",
  options: WarningOptions,
): LatticeFilters {
  const size = `${shape.join(" x ")} samples`;
  if (given === undefined && shape.length !== 2 && shape.length !== 3) {
    throw new DataError(`the default lattice bank needs an image or a volume, got ${size}; for a signal use dwt`);
  }
  const bank = resolveLatticeBank(given ?? latticeBank({ dimensions: shape.length }));
  if (bank.lattice.length !== shape.length) {
    throw new DataError(
      `the bank is ${bank.lattice.length}-D, but the data is ${shape.length}-D (${size}); set its dimensions`,
    );
  }
  checkReconstruction({ reconstructionError: latticeReconstructionError(bank) }, side, options);
  return bank;
}

function extendedShape(shape: number[], { lattice }: LatticeFilters, levels: number): number[] {
  const period = latticePeriod(lattice, checkInteger("levels", levels, { min: 1, max: MAX_LEVELS }));
  const extended = shape.map((length) => period * Math.ceil(length / period));
  if (sizeOf(extended) <= Math.max(FREE_SAMPLES, 2 ** shape.length * sizeOf(shape))) return extended;
  const growth = `${shape.join(" x ")} samples to ${extended.join(" x ")}`;
  throw new ParameterError("levels", `${levels} levels of this lattice would extend ${growth}; use fewer`);
}

/** Mirrors or crops each axis at its end. */
const resized = (x: NdArray, shape: number[]): NdArray =>
  shape.reduce((part, length, axis) => sliceAxis(part, axis, 0, length), x);

function checkReal(x: NdArray): NdArray {
  if (x.im) throw new DataError("a lattice transform needs real samples, got complex ones");
  return checkFinite(x, "a lattice transform");
}

/**
 * A non-separable wavelet transform, each level of which halves the samples. A band holds its lattice points in the
 * input's row-major order. The axes are mirrored at their ends up to the lattice's period, and then wrap around.
 * @example latticeDwt(testVolume({ width: 32 })).detail1.shape // [32, 32, 16]
 */
export function latticeDwt(x: DataInput, options: LatticeDwtOptions = {}): OctaveTransform {
  const input = checkReal(checkSamples(x));
  const bank = bankFor(options.bank, input.shape, "analysis", options);
  const levels = options.levels ?? input.shape.length;
  const shape = extendedShape(input.shape, bank, levels);
  const arrays: Record<string, Data> = {};
  const timing: Record<string, Timing> = {};
  let approx = resized(input, shape).re;
  for (let count = 1; count <= levels; count++) {
    const level = latticeLevel(bank.lattice, shape, count);
    const keep = (name: string, band: Float64Array): void => {
      arrays[name] = toData({ shape: level.bandShape, re: toPrecision(band, precisionOf(input)) });
      timing[name] = { offset: 0, step: shape[shape.length - 1] / level.bandShape[shape.length - 1] };
    };
    const [low, high] = splitOnLattice(approx, bank.analysis, level);
    keep(`detail${count}`, high);
    if (count === levels) keep("approx", low);
    approx = low;
  }
  const settings = { bank: designOfLattice(bank), levels };
  return {
    kind: "transform",
    method: "lattice-dwt",
    settings,
    ...arrays,
    approx: arrays.approx,
    shape: input.shape,
    timing,
  };
}

/**
 * The inverse of {@link latticeDwt}, in the input's shape. `bank` is needed only for arrays that do not remember it.
 * @example latticeIdwt(latticeDwt(testImage({ width: 37 }))).shape // [37, 37]
 */
export function latticeIdwt(coefficients: TransformInput, options: LatticeIdwtOptions = {}): Data {
  const transform = checkTransform(coefficients, "lattice-dwt");
  const original = transform.shape;
  if (!original) throw new DataError("the array shape is missing; a lattice transform cannot be inverted without it");
  const given = options.bank ?? transform.settings.bank;
  if (given === undefined)
    warn(options, "the arrays do not say which bank made them, so the default is assumed; set bank");
  const bank = bankFor(given, original, "synthesis", options);
  const invert = ({ approx, details }: Levels): NdArray => {
    const shape = extendedShape(original, bank, details.length);
    const values = details.reduceRight((coarse, detail, i) => {
      const level = latticeLevel(bank.lattice, shape, i + 1);
      const named = { [`detail${i + 1}`]: detail, ...(i === details.length - 1 && { approx }) };
      for (const [name, array] of Object.entries(named)) {
        if (checkReal(array).shape.join() === level.bandShape.join()) continue;
        const shapes = `${array.shape.join(" x ")} where ${level.bandShape.join(" x ")} is due`;
        throw new DataError(`${name} has the shape ${shapes}; check that bank is the one that made it`);
      }
      return mergeOnLattice([coarse, detail.re], bank.synthesis, level);
    }, approx.re);
    return resized({ shape, re: toPrecision(values, precisionOf(approx)) }, original);
  };
  return toData(invertLevels(transform, invert));
}
