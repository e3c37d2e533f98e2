// The generalised lapped orthogonal transform (de Queiroz, Nguyen and Rao, 1996), in the reduced form of Nomura,
// Morikawa and Yamane: only the odd rows are rotated, each with its neighbour.
import type { ProgressOptions } from "@subband/core";
import { checkInteger, minimize, multistart, nest, refuse, type Objective } from "@subband/core/internal";
import { checkEvenLength } from "../orthogonal/bernstein-orthogonal.js";
import { dctRows } from "../orthogonal/block-transform.js";
import { checkSearch, type SearchOptions } from "../orthogonal/search-options.js";
import {
  bankCost,
  checkCoefficients,
  checkGoal,
  compactBank,
  type CompactBank,
  type CompactBankOptions,
  type Goal,
} from "./bank-cost.js";

export interface GenlotOptions extends CompactBankOptions, SearchOptions {
  /** Even, 4 to 16. Default 8. */
  bands?: number;
  /** The filters' length in blocks, 1 to 16. Default 6. */
  overlap?: number;
}

const MAX_BANDS = 16;
const MAX_OVERLAP = 16;

function rotate(upper: Float64Array, lower: Float64Array, length: number, angle: number): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let n = 0; n < length; n++) {
    const kept = upper[n];
    upper[n] = kept * cos - lower[n] * sin;
    lower[n] = kept * sin + lower[n] * cos;
  }
}

/** Delays the difference of each even row and the next by a block, to make `length` taps; then negates the odd rows. */
function lengthen(rows: Float64Array[], length: number): void {
  const block = rows.length;
  for (let k = 0; k < block; k += 2) {
    const [even, odd] = [rows[k], rows[k + 1]];
    for (let n = length - 1; n >= 0; n--) {
      const sum = (even[n] + odd[n]) / 2;
      const difference = n < block ? 0 : (even[n - block] - odd[n - block]) / 2;
      even[n] = sum + difference;
      odd[n] = difference - sum;
    }
  }
}

/** The inverse of {@link lengthen}, which is also its adjoint. */
function shorten(rows: Float64Array[], length: number): void {
  const block = rows.length;
  for (let k = 0; k < block; k += 2) {
    const [even, odd] = [rows[k], rows[k + 1]];
    for (let n = 0; n < length - block; n++) {
      const sum = (even[n] - odd[n]) / 2;
      const difference = (even[n + block] + odd[n + block]) / 2;
      even[n] = sum + difference;
      odd[n] = sum - difference;
    }
  }
}

/** `angles` holds the rows of M/2 - 1 end to end. */
function genlotFilters(dct: Float64Array[], angles: ArrayLike<number>): Float64Array[] {
  const [bands, width] = [dct.length, dct.length / 2 - 1];
  const overlap = angles.length / width;
  const rows = dct.map((basis, k) => {
    const row = new Float64Array(bands * overlap);
    row.set(k % 2 === 0 ? basis : basis.map((tap) => -tap));
    return row;
  });
  for (let m = 0; m < overlap; m++) {
    if (m > 0) lengthen(rows, (m + 1) * bands);
    for (let i = 0; i < width; i++) rotate(rows[2 * i + 1], rows[2 * i + 3], (m + 1) * bands, angles[m * width + i]);
  }
  return rows;
}

function search(
  problem: Goal & ProgressOptions & { bands: number; overlap: number; starts: number; seed: number },
): number[][] {
  const { bands, overlap } = problem;
  const [dct, width, cost] = [dctRows(bands), bands / 2 - 1, bankCost(problem, bands, bands * overlap)];
  const objective: Objective = (angles, gradient) => {
    const rows = genlotFilters(dct, angles);
    const { value, gradients } = cost(rows);
    // Every step is orthogonal, so the filters and their gradients go back through it alike.
    for (let m = overlap - 1; m >= 0; m--) {
      const length = (m + 1) * bands;
      for (let i = width - 1; i >= 0; i--) {
        const [upper, lower, byUpper, byLower] = [
          rows[2 * i + 1],
          rows[2 * i + 3],
          gradients[2 * i + 1],
          gradients[2 * i + 3],
        ];
        for (let n = 0; n < length; n++) gradient[m * width + i] += byLower[n] * upper[n] - byUpper[n] * lower[n];
        rotate(upper, lower, length, -angles[m * width + i]);
        rotate(byUpper, byLower, length, -angles[m * width + i]);
      }
      shorten(rows, length);
      shorten(gradients, length);
    }
    return value;
  };
  const [best] = multistart(({ random, onProgress }) => {
    const start = new Float64Array(overlap * width).map(() => 0.5 * random.normal());
    return minimize(objective, start, { tolerance: 1e-7, onProgress });
  }, problem);
  return nest(best.x, [overlap, width]) as number[][];
}

/**
 * An orthonormal, linear-phase lapped transform that leaks no DC. `coefficients` are `overlap` rows of bands / 2 - 1
 * angles. `starts` is 1 to 1000, by default 16.
 * @example genlot({ bands: 8, overlap: 6 }).report.cellArea // 4.32, where the DCT has 7.97
 */
export function genlot(options: GenlotOptions = {}): CompactBank<{ angles: number[][] }> {
  const goal = checkGoal(options);
  const finish = (params: object, angles: number[][]): CompactBank<{ angles: number[][] }> => {
    const filters = genlotFilters(dctRows(2 * angles[0].length + 2), angles.flat());
    return compactBank("genlot", { ...goal, ...params }, { filters, structure: { angles } });
  };
  if (options.coefficients !== undefined) {
    const coefficients = checkCoefficients(options.coefficients, MAX_OVERLAP, [1, MAX_BANDS / 2 - 1]);
    const widths = coefficients.map((row) => row.length);
    if (widths.some((width) => width !== widths[0])) refuse("coefficients", "rows of one length", widths);
    return finish({ coefficients }, coefficients);
  }
  const settings = {
    bands: checkEvenLength("bands", options.bands ?? 8, 4, MAX_BANDS),
    overlap: checkInteger("overlap", options.overlap ?? 6, { min: 1, max: MAX_OVERLAP }),
    ...checkSearch(options, { usual: 16 }),
  };
  return finish(settings, search({ ...goal, ...settings, onProgress: options.onProgress }));
}
