import type { Timing } from "../levels/timing.js";

/** One real basis: its details, the finest first, and its approximation. */
export interface Basis {
  details: ArrayLike<number>[];
  approx: ArrayLike<number>;
}

/** An array's length, and the time of its values in input samples. */
export interface Grid extends Timing {
  count: number;
}

/** The transform for one length, dilation, depth and boundary. `shift` is s at level 1: 0 for basis A, 1/2 for B. */
export interface Scheme {
  details: Grid[];
  /** For samples at whole positions; s = 1/2 puts them half a step later. */
  approx: Grid;
  /** theta, which turns the wavelet at one index of a level (from 0) into the shape that all share. */
  angle(level: number, index: number): number;
  analyze(x: ArrayLike<number>, shift: number, prefilter: boolean): Basis;
  /** The transpose of `analyze`. */
  synthesize(basis: Basis, shift: number, prefilter: boolean): Float64Array;
}

/** s alternates between 0 and 1/2. `level` counts from 0. */
export const shiftAt = (shift: number, level: number): number => (level % 2 === 0 ? shift : 0.5 - shift);
