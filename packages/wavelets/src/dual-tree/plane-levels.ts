// The dual tree of an image: four separable transforms y_pq, with tree p along axis 0 and tree q along axis 1.
import type { NdArray, RealArray } from "@subband/core";
import type { Destination } from "../axis/filter-axis.js";
import { mergePeriodic, splitPeriodic } from "../axis/periodic-step.js";
import { unclearedArrays } from "../axis/uncleared.js";
import type { BandFilter } from "../banks/band-filter.js";
import { imaginaryOf } from "../levels/periodic.js";
import { createWorkspace } from "../levels/separable.js";
import { blockOf, unstack } from "../levels/stack.js";
import type { TreeLevels } from "./line-levels.js";

/** Whether subband k, and its mirror image 5 - k, is highpass along axis 0 and along axis 1. */
export const SUBBANDS = [
  [0, 1],
  [1, 1],
  [1, 0],
];

/** Where a subband of y_pq lies in a level's detail, while that is not yet rotated into orientations. */
function placeOf(detail: NdArray, p: number, q: number, high0: number, high1: number): NdArray {
  const k = SUBBANDS.findIndex(([first, second]) => first === high0 && second === high1);
  const { shape, re, im } = blockOf(detail, detail.shape.slice(1), q === 0 ? k : 5 - k);
  return { shape, re: p === q ? re : (im as RealArray) };
}

/** Bands k and 5 - k of `to` become (a u + b v) / sqrt(2) and (c u + d v) / sqrt(2), from those of `from`. */
function rotate(from: RealArray, to: RealArray, a: number, b: number, c: number, d: number): void {
  const size = (from.length / 6) | 0;
  for (let k = 0; k < 3; k++) {
    for (let i = k * size, j = (5 - k) * size, end = i + size; i < end; i++, j++) {
      const u = Math.SQRT1_2 * from[i];
      const v = Math.SQRT1_2 * from[j];
      to[i] = a * u + b * v;
      to[j] = c * u + d * v;
    }
  }
}

export function analyzePlane(x: NdArray, filters: BandFilter[][][]): TreeLevels {
  const [fresh, workspace] = [unclearedArrays(x), createWorkspace(x)];
  const halves: Destination = (shape, _complex, band) => workspace(`half ${band}`, shape, false);
  let approx = x;
  const bands = filters[0].map((_, level) => {
    const shape = x.shape.map((length) => length / 2 ** (level + 1));
    const detail = fresh([6, ...shape], true, 0);
    const next = fresh([4, ...shape], false, 0);
    // At level 1 all four transforms have the same input, so the work along axis 0 serves both q.
    for (const qs of level === 0 ? [[0, 1]] : [[0], [1]]) {
      for (const p of [0, 1]) {
        const low = level === 0 ? x : unstack(approx)[2 * p + qs[0]];
        splitPeriodic(low, filters[p][level], 0, halves).forEach((half, high0) => {
          const across = qs.flatMap((q) => filters[q][level]);
          splitPeriodic(half, across, 1, (_shape, _complex, band) => {
            const [q, high1] = [qs[band >> 1], band & 1];
            return high0 + high1 === 0 ? unstack(next)[2 * p + q] : placeOf(detail, p, q, high0, high1);
          });
        });
      }
    }
    const im = detail.im as RealArray;
    rotate(detail.re, detail.re, 1, -1, 1, 1);
    rotate(im, im, -1, -1, -1, 1);
    approx = next;
    return [detail];
  });
  return { approx, bands };
}

export function synthesizePlane({ approx, bands }: TreeLevels, filters: BandFilter[][][]): NdArray {
  let lows = unstack(approx);
  for (let level = bands.length - 1; level >= 0; level--) {
    const [given] = bands[level];
    const detail = unclearedArrays(approx)(given.shape, true, 0);
    rotate(given.re, detail.re, 1, 1, -1, 1);
    rotate(imaginaryOf(given), detail.im as RealArray, -1, -1, -1, 1);
    const merge = (ps: number[], qs: number[]): NdArray => {
      const halves = ps.flatMap((p) =>
        [0, 1].map((high0) => {
          const parts = qs.flatMap((q) => [
            high0 === 0 ? lows[2 * p + q] : placeOf(detail, p, q, 1, 0),
            placeOf(detail, p, q, high0, 1),
          ]);
          return mergePeriodic(
            parts,
            qs.flatMap((q) => filters[q][level]),
            1,
          );
        }),
      );
      return mergePeriodic(
        halves,
        ps.flatMap((p) => filters[p][level]),
        0,
      );
    };
    lows = level === 0 ? [merge([0, 1], [0, 1])] : lows.map((_, tree) => merge([tree >> 1], [tree & 1]));
  }
  return lows[0];
}
