// The polynomial whose weighted error alternates with one size over a reference, in barycentric form.
import { amplitudeAt, fixedFactor, tapsFromAmplitude, type LinearPhase } from "../fir/linear-phase.js";
import type { Point } from "./problem.js";

export interface Reference {
  points: Point[];
  x: Float64Array;
  barycentric: Float64Array;
}

export interface Levelled {
  /** The error at point i is this times (-1)^i. Its size is a lower bound on the error of any filter. */
  level: number;
  at: (x: number) => number;
}

const CHUNK = 2 ** 256;

/** The products of thousands of differences would overflow, so their exponents are counted apart. */
export function referenceOf(points: Point[]): Reference {
  const x = Float64Array.from(points, (point) => point.x);
  const chunks = new Int32Array(x.length);
  const products = x.map((own, i) => {
    let product = 1;
    for (let j = 0; j < x.length; j++) {
      if (j !== i) product *= 2 * Math.abs(own - x[j]);
      if (product > CHUNK) {
        product /= CHUNK;
        chunks[i]++;
      } else if (product < 1 / CHUNK) {
        product *= CHUNK;
        chunks[i]--;
      }
    }
    return product;
  });
  const fewest = chunks.reduce((a, b) => Math.min(a, b));
  return {
    points,
    x,
    barycentric: products.map((product, i) => ((-1) ** i * CHUNK ** (fewest - chunks[i])) / product),
  };
}

export function levelled({ points, x: nodes, barycentric }: Reference, wanted: Float64Array): Levelled {
  let [above, below] = [0, 0];
  points.forEach(({ weight }, i) => {
    above += barycentric[i] * wanted[i];
    below += Math.abs(barycentric[i]) / weight;
  });
  const level = above / below;
  const values = wanted.map((value, i) => value - (i % 2 === 0 ? level : -level) / points[i].weight);
  function at(x: number): number {
    // Measured from the nearest node's value, the large terms are small, and so is their rounding.
    let nearest = 0;
    for (let high = nodes.length - 1; nearest < high;) {
      const middle = (nearest + high) >> 1;
      if (2 * x < nodes[middle] + nodes[middle + 1]) nearest = middle + 1;
      else high = middle;
    }
    const base = values[nearest];
    if (x === nodes[nearest]) return base;
    let sum = 0;
    let total = 0;
    for (let i = 0; i < nodes.length; i++) {
      const term = barycentric[i] / (x - nodes[i]);
      sum += term * (values[i] - base);
      total += term;
    }
    return base + sum / total;
  }
  return { level, at };
}

/**
 * Between the bands the interpolant magnifies rounding by about 1 / level, and a transform spreads that over all
 * frequencies. So what the taps miss at the reference is interpolated in turn and added, until nothing more is gained.
 */
export function levelledTaps(form: LinearPhase, reference: Reference): Float64Array {
  const { points } = reference;
  let taps = new Float64Array(form.length);
  let best = { taps, miss: Infinity };
  for (let round = 0; round < 12; round++) {
    const current = taps;
    const residual = Float64Array.from(
      points,
      (p) => p.desired - amplitudeAt(current, form.antisymmetric, p.angle) / p.factor,
    );
    const { level, at } = levelled(reference, residual);
    const miss = points.reduce((top, p, i) => Math.max(top, Math.abs(p.weight * residual[i] - (-1) ** i * level)), 0);
    if (round > 0 && miss < best.miss) best = { taps, miss };
    else if (round > 2) break;
    if (miss <= 1e-9 * Math.abs(level)) break;
    const correction = tapsFromAmplitude(form, (angle) => fixedFactor(form, angle) * at(Math.cos(angle)));
    taps = current.map((tap, n) => tap + correction[n]);
  }
  return best.taps;
}
