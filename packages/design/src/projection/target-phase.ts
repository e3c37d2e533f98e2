// The phase wanted in the passband: a delay, plus a table that spans -Nyquist to Nyquist along each axis.
import type { NestedList } from "@subband/core";
import { isList, refuse, tapsOf, type TapArray } from "@subband/core/internal";

/** Both take frequencies in cycles per sample. */
export interface TargetPhase {
  phaseAt: (point: Float64Array) => number;
  /** In 1-D. */
  groupDelayAt: (frequency: number) => number;
}

function checkTable(phase: NestedList, axes: number): TapArray {
  const expected = `lists nested ${axes} deep, with at least 2 points along each axis`;
  if (!isList(phase)) refuse("phase", expected, phase);
  const table = tapsOf("phase", phase);
  return table.shape.length === axes && Math.min(...table.shape) >= 2 ? table : refuse("phase", expected, phase);
}

const cellOf = (frequency: number, count: number): number =>
  Math.min(count - 2, Math.floor((frequency + 0.5) * (count - 1)));

function interpolate(table: TapArray, point: Float64Array, axis = 0, row = 0): number {
  if (axis === point.length) return table.re[row];
  const count = table.shape[axis];
  const cell = cellOf(point[axis], count);
  const low = interpolate(table, point, axis + 1, row * count + cell);
  const high = interpolate(table, point, axis + 1, row * count + cell + 1);
  return low + ((point[axis] + 0.5) * (count - 1) - cell) * (high - low);
}

export function targetPhaseOf(delays: readonly number[], phase: NestedList | undefined): TargetPhase {
  const table = phase === undefined ? undefined : checkTable(phase, delays.length);
  return {
    phaseAt: (point) =>
      delays.reduce(
        (sum, delay, axis) => sum - 2 * Math.PI * delay * point[axis],
        table ? interpolate(table, point) : 0,
      ),
    groupDelayAt(frequency) {
      if (!table) return delays[0];
      const cell = cellOf(frequency, table.re.length);
      return delays[0] - ((table.re[cell + 1] - table.re[cell]) * (table.re.length - 1)) / (2 * Math.PI);
    },
  };
}
