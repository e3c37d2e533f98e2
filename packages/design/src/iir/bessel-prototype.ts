import { complex, findRoot, solveLinear, type Complex } from "@subband/core/internal";
import { prototypeGain, type Family, type Prototype } from "./prototype.js";

export const BESSEL_NORMS = ["phase", "magnitude", "delay"] as const;
export type BesselNorm = (typeof BESSEL_NORMS)[number];

const reciprocal = (z: Complex): Complex => complex.divide(complex.of(1), z);

/** One Newton step on: the sum over j of 1 / (s_i - s_j) = 1 + n / s_i. Unknowns are real parts, then imaginary. */
function newtonStep(roots: Complex[]): Complex[] {
  const n = roots.length;
  const matrix = Array.from({ length: 2 * n }, () => new Float64Array(2 * n));
  const right = new Float64Array(2 * n);
  const addSlope = (i: number, j: number, { re, im }: Complex): void => {
    matrix[i][j] += re;
    matrix[i][n + j] -= im;
    matrix[n + i][j] += im;
    matrix[n + i][n + j] += re;
  };
  roots.forEach((root, i) => {
    const own = reciprocal(root);
    let excess = complex.of(-1 - n * own.re, -n * own.im);
    addSlope(i, i, complex.scale(complex.multiply(own, own), n));
    roots.forEach((other, j) => {
      if (j === i) return;
      const push = reciprocal(complex.subtract(root, other));
      excess = complex.add(excess, push);
      addSlope(i, j, complex.multiply(push, push));
      addSlope(i, i, complex.scale(complex.multiply(push, push), -1));
    });
    [right[i], right[n + i]] = [excess.re, excess.im];
  });
  const step = solveLinear(matrix, right) ?? right.fill(0);
  return roots.map((root, i) => complex.of(root.re - step[i], root.im - step[n + i]));
}

/**
 * The poles for a delay of 1. The polynomial's coefficients fix them only to a few digits beyond order 20, but its
 * differential equation gives relations among them that are well conditioned. The start is a fit to their curve.
 */
function unitDelayPrototype(order: number): Prototype {
  let roots = Array.from({ length: order }, (_, k) => {
    const t = (order - 1 - 2 * k) / (order + 0.5);
    return complex.scale(complex.of(-0.6627 * (1 - t * t) ** 0.56, 0.867 * t + 0.1 * t ** 3), order + 0.5);
  });
  for (let step = 0; step < 8; step++) roots = newtonStep(roots);
  const upper = roots.slice(0, Math.ceil(order / 2));
  return {
    sections: upper.map(({ re, im }, k) => ({ pole: complex.of(re, 2 * k + 1 === order ? 0 : im), zero: Infinity })),
    dcGain: 1,
  };
}

/** Where the power gain, which only falls, is 1 / (1 + tolerance^2). */
function frequencyAt(prototype: Prototype, tolerance: number): number {
  const excess = (logFrequency: number): number =>
    prototypeGain(prototype, Math.exp(logFrequency)) * Math.hypot(1, tolerance) - 1;
  return Math.exp(findRoot(excess, -40, 60));
}

function besselPrototype(order: number, norm: BesselNorm): Prototype {
  const prototype = unitDelayPrototype(order);
  const logProduct = prototype.sections.reduce(
    (sum, { pole }) => sum + (pole.im === 0 ? 1 : 2) * Math.log(complex.abs(pole)),
    0,
  );
  const unit = norm === "phase" ? Math.exp(logProduct / order) : norm === "magnitude" ? frequencyAt(prototype, 1) : 1;
  return {
    sections: prototype.sections.map(({ pole, zero }) => ({ pole: complex.scale(pole, 1 / unit), zero })),
    dcGain: 1,
  };
}

export function besselFamily(norm: BesselNorm): Family {
  return {
    id: "bessel",
    maxOrder: 50,
    ripples: [],
    prototype: (order) => besselPrototype(order, norm),
    edges(order, { pass, stop }) {
      const prototype = besselPrototype(order, norm);
      return { pass: frequencyAt(prototype, pass), stop: frequencyAt(prototype, stop) };
    },
  };
}
