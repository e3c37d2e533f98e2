// Pei and Wang (2001), "Analytical design of maximally flat FIR fractional Hilbert transformers". Every filter is
// cos(phi) A + sin(phi) B, where A and B do not depend on alpha and have power-of-two denominators.
import { fromDyadic } from "../networks/fixed-point.js";
import { Network, type Wire } from "../networks/network.js";
import { signedDigitsOf } from "../structures/signed-digits.js";

export const MAX_HILBERT_ORDER = 201;

/** A and B, exactly: the numerators of order + 1 taps each, over 2^bits. */
export interface Branches {
  cos: bigint[];
  sin: bigint[];
  bits: number;
}

/** The weights that interpolate samples 0 to `degree` at `quarters` / 4, in lowest terms. */
function lagrangeWeights(degree: number, quarters: number): { weights: bigint[]; bits: number } {
  let weights = Array.from({ length: degree + 1 }, (_, n) => {
    let [above, below] = [1n << BigInt(degree), 1n];
    for (let i = 0; i <= degree; i++) {
      if (i !== n) [above, below] = [above * BigInt(quarters - 4 * i), below * BigInt(n - i)];
    }
    return above / below;
  });
  let bits = 3 * degree;
  for (; bits > 0 && weights.every((weight) => weight % 2n === 0n); bits--)
    weights = weights.map((weight) => weight / 2n);
  return { weights, bits };
}

export function branchesOf(order: number): Branches {
  const [cos, sin] = [0, 1].map(() => new Array<bigint>(order + 1).fill(0n));
  if (order % 2 === 1) {
    const degree = (order - 1) / 2;
    const { weights, bits } = lagrangeWeights(degree, order);
    weights.forEach((weight, n) => {
      cos[2 * n] = n % 2 === 0 ? weight : -weight;
      sin[order - 2 * n] = degree % 2 === 0 ? cos[2 * n] : -cos[2 * n];
    });
    return { cos, sin, bits };
  }
  const degree = 2 * Math.floor((order + 2) / 4) - 1;
  const { weights, bits } = lagrangeWeights(degree, 2 * degree);
  cos[order / 2] = 1n << BigInt(bits);
  weights.forEach((weight, n) => (sin[order / 2 - degree + 2 * n] = weight < 0n === 2 * n < degree ? weight : -weight));
  return { cos, sin, bits };
}

/** phi, in quarter turns. */
export function quarterTurnsOf(alpha: number, order: number): number {
  return (alpha % 4) + (order % 2 === 1 ? order / 2 : 0);
}

/** The cosine of `quarters` quarter turns, exact at whole numbers. That of one quarter less is the sine. */
export function cosOfQuarters(quarters: number): number {
  return Math.sin((Math.PI / 2) * (1 - Math.abs(quarters - 4 * Math.round(quarters / 4))));
}

/**
 * From x to A x and B x, with a constant for each pair of taps. In "shift-add" form each constant is a sum of signed
 * powers of two, and the outputs are integers 2^(bits + 1) times too large.
 */
export function branchNetwork({ cos, sin, bits }: Branches, form: "folded" | "shift-add"): Network {
  const order = cos.length - 1;
  return new Network(1, (net, [x]) => {
    /** sum + v * halves / 2^(bits + 1). */
    const addProduct = (sum: Wire, v: Wire, halves: bigint): Wire =>
      form === "folded"
        ? net.add(sum, net.multiply(v, fromDyadic(halves, bits + 1)))
        : signedDigitsOf(halves).reduce(
            (total, { sign, power }) => net[sign > 0 ? "add" : "subtract"](total, net.shift(v, power)),
            sum,
          );
    let [symmetric, antisymmetric] = [net.zero, net.zero];
    if (order % 2 === 0) {
      for (let n = 0; 2 * n < order; n++) {
        if (sin[n] === 0n) continue;
        antisymmetric = addProduct(antisymmetric, net.subtract(net.delay(x, n), net.delay(x, order - n)), 2n * sin[n]);
      }
      return [net.shift(net.delay(x, order / 2), form === "folded" ? 0 : bits + 1), antisymmetric];
    }
    const last = order - 1;
    for (let n = 0; 2 * n < last; n += 2) {
      const [early, late] = [net.delay(x, n), net.delay(x, last - n)];
      symmetric = addProduct(symmetric, net.add(early, late), cos[n] + cos[last - n]);
      antisymmetric = addProduct(antisymmetric, net.subtract(early, late), cos[n] - cos[last - n]);
    }
    if (last % 4 === 0) symmetric = addProduct(symmetric, net.delay(x, last / 2), 2n * cos[last / 2]);
    const reversed = last % 4 === 0 ? net.subtract(symmetric, antisymmetric) : net.subtract(antisymmetric, symmetric);
    return [net.add(symmetric, antisymmetric), net.delay(reversed, 1)];
  });
}
