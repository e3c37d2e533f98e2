// A subband coder for comparing banks: one uniform quantiser for all bands, and each band's entropy for its rate.
import {
  DataError,
  ParameterError,
  type BankInput,
  type DataInput,
  type Like,
  type NdArray,
  type WarningOptions,
} from "@subband/core";
import {
  checkInteger,
  checkNumber,
  largest,
  like,
  precisionOf,
  toNdArray,
  toPrecision,
  warn,
} from "@subband/core/internal";
import { bandsOf, checkFinite, rowsOf } from "../bands/band-access.js";
import { checkReconstruction } from "../banks/resolve-bank.js";
import { dwt, idwt } from "../dwt/dwt.js";
import { checkSamples } from "../levels/checks.js";
import { DEFAULT_BANK } from "../levels/read-levels.js";
import { resolveRealBank } from "../measures/short-filters.js";

export interface SubbandCodeOptions extends WarningOptions {
  /** Any real 1-D bank. Default "db4". */
  bank?: BankInput;
  /** Default 1. */
  levels?: number;
  /** Of the PSNR. Default 255. */
  peak?: number;
  /** The quantiser's step, in place of `bitRate`. */
  step?: number;
  /** The most bits per sample. Default 1. */
  bitRate?: number;
}

export interface SubbandCoded<Decoded> {
  /** The decoded signal, neither rounded nor clipped. */
  out: Decoded;
  /** Bits per sample, as reached. */
  bitRate: number;
  /** At most 400. */
  psnrDb: number;
  step: number;
}

const MAX_PSNR_DB = 400;
/** The finest step tried, over the largest coefficient. Finer ones would code the transform's rounding. */
const FINEST = 2 ** -44;

/** Halves go away from zero. */
const indexOf = (value: number, step: number): number => Math.sign(value) * Math.round(Math.abs(value) / step);

/** The bits of all bands. Each is sorted, so that equal indices are neighbours. */
function bitsOf(sortedBands: Float64Array[], step: number): number {
  let bits = 0;
  for (const band of sortedBands) {
    for (let start = 0, end = 0; start < band.length; start = end) {
      const index = indexOf(band[start], step);
      while (end < band.length && indexOf(band[end], step) === index) end++;
      bits += (end - start) * Math.log2(band.length / (end - start));
    }
  }
  return bits;
}

function stepFor(rateAt: (step: number) => number, target: number, top: number, options: WarningOptions): number {
  let [fine, coarse] = [FINEST * top, 4 * top];
  if (rateAt(fine) <= target) {
    warn(
      options,
      `a bitRate of ${target} is more than this input can use; it takes ${rateAt(fine).toPrecision(4)} without loss`,
    );
    return fine;
  }
  while (coarse > fine * (1 + 1e-9)) {
    const middle = fine * Math.sqrt(coarse / fine);
    if (rateAt(middle) > target) fine = middle;
    else coarse = middle;
  }
  return coarse;
}

function checkInput(x: DataInput, multiple: number): NdArray {
  const input = checkFinite(checkSamples(x), "coding");
  const size = input.shape.join(" x ");
  if (input.im) throw new DataError("coding needs real samples, got complex ones");
  if (input.shape.length > 2) throw new DataError(`coding needs a 1-D or 2-D input, got ${size} samples`);
  if (input.shape.every((side) => side % multiple === 0)) return input;
  throw new DataError(
    `each side must be a multiple of ${multiple} for this bank and levels, got ${size} samples; trim the input`,
  );
}

/**
 * Transforms a signal or image with periodic edges, quantises it and decodes it. No bitstream is made.
 * @example subbandCode(testImage(), { bank: "bior4.4", levels: 4, bitRate: 0.5 }).psnrDb
 */
export function subbandCode<T extends DataInput>(x: T, options: SubbandCodeOptions = {}): SubbandCoded<Like<T>> {
  const bank = resolveRealBank(options.bank ?? DEFAULT_BANK);
  const levels = checkInteger("levels", options.levels ?? 1, { min: 1, max: 30 });
  const peak = checkNumber("peak", options.peak ?? 255, { above: 0 });
  if (options.step !== undefined && options.bitRate !== undefined) {
    throw new ParameterError("step", `give step or bitRate, not both; got ${options.step} and ${options.bitRate}`);
  }
  const target = checkNumber("bitRate", options.bitRate ?? 1, { above: 0 });
  const input = checkInput(x, bank.period ** levels);
  checkReconstruction(bank, "synthesis", options);

  // A periodic transform is exact however short its bands, and the bank has been checked: nothing is left to warn of.
  const settings = { bank: bank.stored, mode: "periodization", onWarning: () => undefined } as const;
  const transform = dwt({ shape: input.shape, re: toPrecision(input.re, "float64") }, { ...settings, levels });
  const bands = bandsOf(transform).flatMap(([, array]) => rowsOf(array, transform).map(({ re }) => re as Float64Array));
  const sorted = bands.map((band) => band.toSorted());
  const rateAt = (step: number): number => bitsOf(sorted, step) / input.re.length;
  const top = Math.max(...bands.map(largest)) || 1;
  const step =
    options.step === undefined
      ? stepFor(rateAt, target, top, options)
      : checkNumber("step", options.step, { above: 0 });
  if (!Number.isFinite(top / step)) throw new ParameterError("step", `step ${step} is too small to divide ${top} by`);

  for (const band of bands) for (let i = 0; i < band.length; i++) band[i] = indexOf(band[i], step) * step;
  const decoded = toNdArray(idwt(transform, settings)).re;
  let error = 0;
  for (let i = 0; i < decoded.length; i++) error += ((decoded[i] - input.re[i]) / peak) ** 2;
  return {
    out: like(x, { shape: input.shape, re: toPrecision(decoded, precisionOf(input)) }),
    bitRate: rateAt(step),
    psnrDb: Math.min(MAX_PSNR_DB, 10 * Math.log10(decoded.length / error)),
    step,
  };
}
