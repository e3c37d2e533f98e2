import { ParameterError, type BankInput, type NdArray } from "@subband/core";
import { checkChoice, checkInteger } from "@subband/core/internal";
import { DEFAULT_BANK } from "../levels/read-levels.js";
import { cascade } from "./cascade.js";
import { bandCountOf, resolveRealBank } from "./short-filters.js";

export const BANK_SIDES = ["analysis", "synthesis"] as const;

export interface WaveletFunctionsOptions {
  /** Any real 1-D bank of M bands, each decimated by M. Default "db4". */
  bank?: BankInput;
  /** Default "analysis". */
  side?: (typeof BANK_SIDES)[number];
  /** J, for M^J samples to the unit. Default: the most with M^J at most 6561. */
  iterations?: number;
}

export interface WaveletFunctions {
  /** M rows: the scaling function, then the wavelets. */
  out: NdArray;
  time: Float64Array;
}

const USUAL_DENSITY = 6561;
const MAX_SAMPLES = 2 ** 22;
const MAX_VALUES = 2 ** 27;

export function checkCascade(options: WaveletFunctionsOptions): { filters: Float64Array[]; iterations: number } {
  const bank = resolveRealBank(options.bank ?? DEFAULT_BANK);
  const bands = bandCountOf(bank);
  const filters = bank[checkChoice("side", options.side ?? "analysis", BANK_SIDES)].map(({ re }) => re);
  let [most, usual] = [1, 1];
  for (let length = Math.max(2, ...filters.map((f) => f.length)); ; most++) {
    length = (length - 1) * bands + filters[0].length;
    if (length > MAX_SAMPLES || length * bands > MAX_VALUES) break;
  }
  while (usual < most && bands ** (usual + 1) <= USUAL_DENSITY) usual++;
  const iterations = checkInteger("iterations", options.iterations ?? usual, { min: 1 });
  if (iterations <= most) return { filters, iterations };
  const message = `iterations must be from 1 to ${most} for this bank, got ${iterations}: more make too many samples`;
  throw new ParameterError("iterations", message);
}

/**
 * The scaling function and wavelets of a bank, by the cascade algorithm on its taps in array order.
 * @example waveletFunctions({ bank: "haar", side: "synthesis", iterations: 2 }).out.re // 1, 1, 1, 1, 1, 1, -1, -1
 */
export function waveletFunctions(options: WaveletFunctionsOptions = {}): WaveletFunctions {
  const { filters, iterations } = checkCascade(options);
  const rows = filters.map((re) => cascade({ re }, { re: filters[0] }, filters.length, iterations).re);
  const length = Math.max(...rows.map((row) => row.length));
  const re = new Float64Array(rows.length * length);
  rows.forEach((row, band) => re.set(row, band * length));
  const time = new Float64Array(length).map((_, n) => n / filters.length ** iterations);
  return { out: { shape: [rows.length, length], re }, time };
}
