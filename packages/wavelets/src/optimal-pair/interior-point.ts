// The least norm of a linear function within a box and some slabs, by primal-dual interior-point steps: a linear program
// for l1 and linf, and a quadratic one for l2. Each step is one Cholesky solve of the size of the unknowns.
import { solvePositiveDefinite } from "@subband/core/internal";
import type { Norm } from "./problem.js";

/** Minimise the norm of the first `measured` of offset + rows z, where each of the others, and of z, lies in -1 .. 1. */
export interface NormProgram {
  norm: Norm;
  measured: number;
  offset: ArrayLike<number>;
  rows: Float64Array[];
}

export interface Iterate {
  z: Float64Array;
  /** Of each row, and then of each unknown's own limits. */
  multipliers: Float64Array;
  /** offset + rows z, and then z. */
  values: Float64Array;
  /** Complementary slackness, summed: how far a feasible iterate is from the optimum. */
  gap: number;
}

const CENTRING = 0.15;
const TO_BOUNDARY = 0.99;

/**
 * Takes up to `steps` steps, until `done` holds. Every row has the two constraints +-value <= width, where the width is
 * 1, or an unknown of its own (l1), or one that all measured rows share (linf). Scale the optimum to about 1.
 */
export function solveNormProgram(program: NormProgram, steps: number, done: (iterate: Iterate) => boolean): Iterate {
  const { norm, measured, offset, rows } = program;
  const n = rows[0].length;
  const total = rows.length + n;
  const first = norm === "l2" ? measured : 0;
  const size = n + Number(norm === "linf");
  const memory = new Float64Array(16 * total + size * (size + 1));
  let used = 0;
  const take = (count: number): Float64Array => memory.subarray(used, (used += count));
  const [values, widths, change, widthChange, multipliers, aim] = Array.from({ length: 6 }, () => take(total));
  // Entry 2i belongs to row i's upper constraint, and 2i + 1 to its lower one.
  const [slacks, duals, slackChange, dualChange, pull] = Array.from({ length: 5 }, () => take(2 * total));
  const [matrix, rightSide] = [Array.from({ length: size }, () => take(size)), take(size)];
  values.set(offset);
  const iterate = { z: values.subarray(rows.length), multipliers, values, gap: Infinity };

  const typical = norm === "l1" ? 1 / measured : 1;
  const peak = values.subarray(0, measured).reduce((top, value) => Math.max(top, Math.abs(value)), 0);
  for (let i = first; i < total; i++) {
    widths[i] = i >= measured ? 1 : typical + (norm === "l1" ? 1.5 * Math.abs(values[i]) : 1.5 * peak);
    slacks[2 * i] = Math.max(widths[i] - values[i], i < measured ? 0 : 1);
    slacks[2 * i + 1] = Math.max(widths[i] + values[i], i < measured ? 0 : 1);
    duals[2 * i] = duals[2 * i + 1] = i >= measured ? 0.2 : norm === "l1" ? 0.5 : 0.5 / measured;
  }
  const ratio = (c: number): number => duals[c] / slacks[c];
  const residual = (c: number): number => widths[c >> 1] + (c & 1 ? values[c >> 1] : -values[c >> 1]) - slacks[c];

  const assemble = (target: number): void => {
    for (const row of matrix) row.fill(0);
    rightSide.fill(0);
    for (let i = 0; i < total; i++) {
      let weight = 1;
      let force = values[i];
      if (i >= first) {
        for (let c = 2 * i; c < 2 * i + 2; c++) pull[c] = target / slacks[c] - ratio(c) * residual(c);
        const [upper, lower] = [ratio(2 * i), ratio(2 * i + 1)];
        weight = upper + lower;
        force = pull[2 * i] - pull[2 * i + 1];
        if (i < measured && norm === "l1") {
          aim[i] = (pull[2 * i] + pull[2 * i + 1] - 1) / weight;
          force -= (upper - lower) * aim[i];
          weight = (4 * upper * lower) / weight;
        } else if (i < measured) {
          for (let j = 0; j < n; j++) matrix[n][j] -= (upper - lower) * rows[i][j];
          matrix[n][n] += weight;
          rightSide[n] += pull[2 * i] + pull[2 * i + 1] - 1 / measured;
        }
      }
      if (i >= rows.length) {
        matrix[i - rows.length][i - rows.length] += weight;
        rightSide[i - rows.length] -= force;
        continue;
      }
      const row = rows[i];
      for (let j = 0; j < n; j++) {
        const [line, factor] = [matrix[j], weight * row[j]];
        rightSide[j] -= force * row[j];
        for (let k = 0; k <= j; k++) line[k] += factor * row[k];
      }
    }
  };

  const advance = (step: Float64Array): void => {
    let [primal, dual] = [1, 1];
    for (let i = 0; i < total; i++) {
      let sum = i < rows.length ? 0 : step[i - rows.length];
      if (i < rows.length) for (let j = 0, row = rows[i]; j < n; j++) sum += row[j] * step[j];
      change[i] = sum;
      if (i < first) continue;
      const [upper, lower] = [ratio(2 * i), ratio(2 * i + 1)];
      if (i < measured) widthChange[i] = norm === "l1" ? aim[i] + ((upper - lower) * sum) / (upper + lower) : step[n];
      for (let c = 2 * i; c < 2 * i + 2; c++) {
        const opening = widthChange[i] + (c & 1 ? sum : -sum);
        slackChange[c] = residual(c) + opening;
        dualChange[c] = pull[c] - ratio(c) * opening - duals[c];
        if (slackChange[c] < 0) primal = Math.min(primal, (-TO_BOUNDARY * slacks[c]) / slackChange[c]);
        if (dualChange[c] < 0) dual = Math.min(dual, (-TO_BOUNDARY * duals[c]) / dualChange[c]);
      }
    }
    for (let c = 2 * first; c < 2 * total; c++) {
      slacks[c] += primal * slackChange[c];
      duals[c] += dual * dualChange[c];
    }
    for (let i = 0; i < total; i++) {
      values[i] += primal * change[i];
      widths[i] += primal * widthChange[i];
      multipliers[i] = i < first ? values[i] : duals[2 * i] - duals[2 * i + 1];
    }
  };

  for (let count = 0; ; count++) {
    iterate.gap = 0;
    for (let c = 2 * first; c < 2 * total; c++) iterate.gap += slacks[c] * duals[c];
    if (count === steps || (count > 0 && done(iterate))) return iterate;
    assemble((CENTRING * iterate.gap) / (2 * (total - first)));
    const step = solvePositiveDefinite(matrix, rightSide);
    if (!step) return iterate;
    advance(step);
  }
}
