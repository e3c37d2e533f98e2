// Jacobi's functions by Landen's transformation. A modulus is kept with its complement, so that neither loses digits
// when the other is near 1.
import { complex, type Complex } from "@subband/core/internal";
import { rippledDcGain, sectionPositions, type Family, type Tolerances } from "./prototype.js";

type Modulus = [k: number, complement: number];

/** The descending moduli after k, down to where they vanish. */
function landen([k, complement]: Modulus): number[] {
  const moduli: number[] = [];
  while (k > 1e-40 && moduli.length < 64) {
    [k, complement] = [(k / (1 + complement)) ** 2, (2 * Math.sqrt(complement)) / (1 + complement)];
    moduli.push(k);
  }
  return moduli;
}

const quarterPeriod = (modulus: Modulus): number =>
  landen(modulus).reduce((product, k) => product * (1 + k), Math.PI / 2);

/** The modulus whose quarter periods have the ratio K' / K, from theta series in the smaller of the two nomes. */
function modulusOf(ratio: number): Modulus {
  const nome = Math.exp(-Math.PI * Math.max(ratio, 1 / ratio));
  let [theta2, theta3, theta4] = [0, -1, -1];
  for (let n = 0; n < 8; n++) {
    theta2 += 2 * nome ** ((n + 0.5) ** 2);
    theta3 += 2 * nome ** (n * n);
    theta4 += 2 * (-nome) ** (n * n);
  }
  const [small, large] = [(theta2 / theta3) ** 2, (theta4 / theta3) ** 2];
  return ratio >= 1 ? [small, large] : [large, small];
}

function discrimination({ pass, stop }: Tolerances): Modulus {
  const k = pass / stop;
  return [k, Math.sqrt((1 - k) * (1 + k))];
}

/** The degree equation: the passband's edge over the stopband's. */
function selectivity(order: number, tolerances: Tolerances): Modulus {
  const [k, complement] = discrimination(tolerances);
  return modulusOf(quarterPeriod([complement, k]) / quarterPeriod([k, complement]) / order);
}

/** cd((u - jv) K). */
function cd(u: number, v: number, moduli: number[]): Complex {
  const [across, up] = [(Math.PI * (1 - u)) / 2, (Math.PI * v) / 2];
  return moduli.reduceRight(
    (w, k) =>
      complex.divide(complex.scale(w, 1 + k), complex.add(complex.of(1), complex.scale(complex.multiply(w, w), k))),
    complex.of(Math.sin(across) * Math.cosh(up), Math.cos(across) * Math.sinh(up)),
  );
}

/** v with sn(jvK) = jy. */
function inverseSn(y: number, modulus: Modulus): number {
  let previous = modulus[0];
  for (const k of landen(modulus)) {
    y = (2 * y) / ((1 + k) * (1 + Math.hypot(1, previous * y)));
    previous = k;
  }
  return (2 / Math.PI) * Math.asinh(y);
}

export const ELLIPTIC: Family = {
  id: "elliptic",
  maxOrder: 64,
  ripples: ["pass", "stop"],
  prototype(order, tolerances) {
    const modulus = selectivity(order, tolerances);
    const moduli = landen(modulus);
    const v = inverseSn(1 / tolerances.pass, discrimination(tolerances)) / order;
    const sections = sectionPositions(order).map((u) => {
      const { re, im } = cd(u, v, moduli);
      return { pole: complex.of(-Math.abs(im), Math.abs(re)), zero: 1 / (modulus[0] * Math.abs(cd(u, 0, moduli).re)) };
    });
    return { sections, dcGain: rippledDcGain(order, tolerances) };
  },
  edges: (order, tolerances) => ({ pass: 1, stop: 1 / selectivity(order, tolerances)[0] }),
};
