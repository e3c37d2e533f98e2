// Elfataoui and Mirchandani (2004), "A Frequency Domain Method for Generation of Discrete-Time Analytic Signals".
import { DataError, type BankInput, type DataInput, type NdArray, type ProgressOptions } from "@subband/core";
import { checkInteger, refuse, toNdArray } from "@subband/core/internal";
import { energyOf } from "../bands/band-access.js";
import { resolveBank } from "../banks/resolve-bank.js";
import { dwt } from "../dwt/dwt.js";

export const SHIFTABILITY_LIMITS = { levels: 24, shifts: 2 ** 16, pad: 2 ** 24 } as const;

export interface ShiftabilityOptions extends ProgressOptions {
  /** Two bands. Only its analysis filters are used. */
  bank: BankInput;
  /** Default 3. */
  levels?: number;
  /** The circular delays are 0 to `shifts` - 1. Default 16. */
  shifts?: number;
  /** Zeros appended first, to a multiple of 2^levels samples. Default 0. */
  pad?: number;
}

export interface Shiftability {
  /** The energy of each band (rows: detail 1 to `levels`, then the lowpass) at each delay (columns). */
  power: NdArray;
  /** For each row, (largest - least) / mean; 0 for a band that holds nothing. */
  variation: Float64Array;
}

/** A band with less than this share of the energy holds only rounding. */
const EMPTY = 1e-26;

/**
 * How much the energy in each band of a periodic wavelet transform depends on the signal's position, which shows aliasing.
 * @example shiftability([1, 1, 0, 0], { bank: "haar", levels: 1, shifts: 2 }).variation // 2, 0.667
 */
export function shiftability(x: DataInput, options: ShiftabilityOptions): Shiftability {
  const { bank } = options;
  const decimation = resolveBank(bank).analysis.map((filter) => filter.decimation);
  if (decimation.join() !== "2,2") refuse("bank", "a two-band bank, with the decimation [2, 2]", decimation);
  const levels = checkInteger("levels", options.levels ?? 3, { min: 1, max: SHIFTABILITY_LIMITS.levels });
  const shifts = checkInteger("shifts", options.shifts ?? 16, { min: 2, max: SHIFTABILITY_LIMITS.shifts });
  const pad = checkInteger("pad", options.pad ?? 0, { min: 0, max: SHIFTABILITY_LIMITS.pad });
  const array = toNdArray(x);
  if (array.shape.length !== 1) throw new DataError(`shiftability needs a 1-D signal, got ${array.shape.join(" x ")}`);
  if (!Number.isFinite(energyOf(array))) throw new DataError("shiftability needs finite samples");
  const period = 2 ** levels;
  const length = array.re.length + pad;
  if (length === 0 || length % period !== 0) {
    const needed = Math.max(1, Math.ceil(length / period)) * period - array.re.length;
    refuse("pad", `such that ${array.re.length} samples become a multiple of ${period}, as with ${needed}`, pad);
  }

  const rows = Array.from({ length: levels + 1 }, () => new Float64Array(shifts));
  // A delay by a whole period only moves the coefficients.
  const distinct = Math.min(shifts, period);
  for (let shift = 0; shift < distinct; shift++) {
    options.onProgress?.(shift / distinct);
    const delayed = (part: NdArray["re"]): Float64Array => {
      const out = new Float64Array(length);
      for (let n = 0; n < part.length; n++) out[(n + shift) % length] = part[n];
      return out;
    };
    const input = { shape: [length], re: delayed(array.re), im: array.im && delayed(array.im) };
    const bands = dwt(input, { bank, levels, mode: "periodization", onWarning: () => undefined });
    rows.forEach((row, level) => {
      const energy = energyOf(toNdArray(level < levels ? bands[`detail${level + 1}`] : bands.approx));
      for (let column = shift; column < shifts; column += period) row[column] = energy;
    });
  }
  const means = rows.map((row) => row.reduce((sum, value) => sum + value, 0) / shifts);
  const total = means.reduce((sum, mean) => sum + mean, 0);
  const spreadOf = (row: Float64Array): number =>
    row.reduce((a, b) => Math.max(a, b)) - row.reduce((a, b) => Math.min(a, b));
  return {
    power: { shape: [levels + 1, shifts], re: Float64Array.from(rows.flatMap((row) => Array.from(row))) },
    variation: Float64Array.from(rows, (row, i) => (means[i] > EMPTY * total ? spreadOf(row) / means[i] : 0)),
  };
}
