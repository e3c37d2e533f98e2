// Nomura, Morikawa and Yamane, "An Optimization of FIR Filter Banks for Subband Image Coding via Minimizing Cell Area".
import type { BankInput } from "@subband/core";
import { DEFAULT_BANK } from "../levels/read-levels.js";
import { resolveRealBank, sumOf, timeMoments } from "./short-filters.js";
import { meanFrequency, meanSquareFrequency, spectralForms } from "./spectral-forms.js";

export interface CellAreaOptions {
  /** Any real 1-D bank. Default "db4". */
  bank?: BankInput;
}

/** Each list has a value for every analysis filter. */
export interface CellAreas {
  /** In samples. */
  timeSpread: Float64Array;
  /** In radians, about `center`. */
  frequencySpread: Float64Array;
  /** 0 for band 0, pi for the highest band, and otherwise the band's mean frequency. */
  center: Float64Array;
  /** The products of the two spreads. The uncertainty principle keeps them from falling much below 1/2. */
  areas: Float64Array;
  /** Their sum. */
  cellArea: number;
}

/** From each band's mean frequency and mean squared frequency: its centre, and its variance about that. */
export function frequencyCells(moments: number[][]): { center: number; variance: number }[] {
  const highest = moments.reduce((top, [mean], band) => (band > 0 && mean > moments[top][0] ? band : top), 1);
  return moments.map(([mean, meanSquare], band) => {
    const center = band === 0 ? 0 : band === highest ? Math.PI : mean;
    return { center, variance: meanSquare - 2 * center * mean + center ** 2 };
  });
}

/**
 * How compact each analysis filter of a bank is, in time and frequency together.
 * @example cellArea({ bank: blockTransform() }).cellArea // 7.969
 */
export function cellArea(options: CellAreaOptions = {}): CellAreas {
  const filters = resolveRealBank(options.bank ?? DEFAULT_BANK).analysis.map(({ re }) => re);
  const measure = spectralForms(Math.max(...filters.map((f) => f.length)), [meanFrequency, meanSquareFrequency]);
  const cells = frequencyCells(filters.map((f) => measure(f).values));
  const timeSpread = Float64Array.from(filters, (f) => Math.sqrt(timeMoments(f).variance));
  const frequencySpread = Float64Array.from(cells, ({ variance }) => Math.sqrt(variance));
  const areas = timeSpread.map((spread, band) => spread * frequencySpread[band]);
  const center = Float64Array.from(cells, (cell) => cell.center);
  return { timeSpread, frequencySpread, center, areas, cellArea: sumOf(areas) };
}
