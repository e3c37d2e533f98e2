// One level of a bank along one axis, with PyWavelets' alignment and lengths carried over to any decimation.
import type { NdArray } from "@subband/core";
import type { BandFilter } from "../banks/band-filter.js";
import type { Bank } from "../banks/resolve-bank.js";
import { extensionOf, type EdgeMode } from "./extension.js";
import { expandAndFilter, filterAndDecimate, type Destination } from "./filter-axis.js";

/**
 * The filters as `mode` runs them. `periodization` takes the origins as they are. The other modes keep every value
 * that the signal reaches, so the first of each band covers only its first `decimation` samples.
 */
export function alignedFilters(bank: Bank, side: "analysis" | "synthesis", mode: EdgeMode): BandFilter[] {
  if (mode === "periodization") return bank[side];
  return bank[side].map((filter) => {
    const shift = filter.decimation - 1 - bank.lead;
    return { ...filter, origin: filter.origin + (side === "analysis" ? shift : -shift) };
  });
}

/** The values in a band of `length` samples. */
export function bandLength(length: number, bank: Bank, mode: EdgeMode, band = 0): number {
  const { decimation } = bank.analysis[band];
  if (mode === "periodization") return (Math.ceil(length / bank.period) * bank.period) / decimation;
  return Math.floor((length + bank.span - 1) / decimation);
}

/** The most samples whose lowpass band has `count` values. */
export function longestInput(count: number, bank: Bank, mode: EdgeMode): number {
  const { decimation } = bank.analysis[0];
  return mode === "periodization" ? count * decimation : (count + 1) * decimation - bank.span;
}

/** Splits `x`, which is not empty, into the bank's bands along `axis`, counted from 0. */
export function analyzeAxis(
  x: NdArray,
  bank: Bank,
  axis: number,
  mode: EdgeMode,
  destination?: Destination,
): NdArray[] {
  const lengths = bank.analysis.map((_, band) => bandLength(x.shape[axis], bank, mode, band));
  const options = { axis, extension: extensionOf(mode, bank.period) };
  return filterAndDecimate(x, alignedFilters(bank, "analysis", mode), lengths, options, destination);
}

/** The inverse of {@link analyzeAxis}, with `length` samples along `axis`. The bands share one precision. */
export function synthesizeAxis(
  bands: readonly NdArray[],
  bank: Bank,
  axis: number,
  mode: EdgeMode,
  length: number,
  destination?: Destination,
): NdArray {
  const options = { axis, extension: extensionOf(mode === "periodization" ? "periodic" : "zero") };
  return expandAndFilter(bands, alignedFilters(bank, "synthesis", mode), length, options, destination);
}
