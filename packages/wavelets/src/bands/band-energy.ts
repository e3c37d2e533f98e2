import type { Table, Transform } from "@subband/core";
import { checkTransform } from "../levels/read-levels.js";
import { bandsOf, energyOf, rowsOf } from "./band-access.js";

export interface BandEnergyOptions {
  /** Gives each orientation or sub-band of an array a line of its own, named as `detail1[2]`. Default false. */
  byRow?: boolean;
}

/**
 * A table with the columns `band`, `energy` (the sum of squared magnitudes), `share` (of all bands' energy), `rms` and `count`.
 * @example bandEnergy(dwt([1, 1, 3, 3], { bank: "haar", levels: 1 })).columns[1].values // 0, 20
 */
export function bandEnergy(coefficients: Transform, { byRow = false }: BandEnergyOptions = {}): Table {
  const transform = checkTransform(coefficients);
  const lines = bandsOf(transform).flatMap(([name, band]) =>
    (byRow ? rowsOf(band, transform) : [band]).map((part, row) => ({
      name: part === band ? name : `${name}[${row}]`,
      energy: energyOf(part),
      count: part.re.length,
    })),
  );
  return energyTable(lines);
}

export function energyTable(lines: { name: string; energy: number; count: number }[]): Table {
  const total = lines.reduce((sum, { energy }) => sum + energy, 0);
  return {
    kind: "table",
    columns: [
      { name: "band", values: lines.map(({ name }) => name) },
      { name: "energy", values: Float64Array.from(lines, ({ energy }) => energy) },
      { name: "share", values: Float64Array.from(lines, ({ energy }) => energy / (total || 1)) },
      { name: "rms", values: Float64Array.from(lines, ({ energy, count }) => Math.sqrt(energy / (count || 1))) },
      { name: "count", values: Float64Array.from(lines, ({ count }) => count) },
    ],
  };
}
