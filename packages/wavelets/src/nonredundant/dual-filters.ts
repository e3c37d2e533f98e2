// The synthesis filters that invert a nearly orthonormal three-band analysis exactly. They are infinite, but decay
// geometrically, so they are found on a fine grid and cut where they reach rounding.
import { ParameterError } from "@subband/core";
import { complex, type Complex } from "@subband/core/internal";
import { modulo } from "../axis/extension.js";
import type { BandFilter } from "../banks/band-filter.js";
import { invertInPlace, responseOf, zeroSpectrum, type Spectrum } from "../banks/spectra.js";

const NEGLIGIBLE = 5e-17;
const MAX_POINTS = 3 * 2 ** 13;

/** For each bin k < m, G_b(k + rm) is entry (r, b) of the inverse of the matrix H_b(k + rm) / 3. */
function dualResponses(analysis: readonly BandFilter[], count: number): Spectrum[] {
  const responses = analysis.map((filter) => responseOf(filter, count));
  const duals = analysis.map(() => zeroSpectrum(count));
  for (let k = 0; k < count / 3; k++) {
    const bin = (r: number): number => k + ((r % 3) * count) / 3;
    const entry = (b: number, r: number): Complex =>
      complex.of(responses[b % 3].re[bin(r)], responses[b % 3].im[bin(r)]);
    const cofactor = (b: number, r: number): Complex =>
      complex.subtract(
        complex.multiply(entry(b + 1, r + 1), entry(b + 2, r + 2)),
        complex.multiply(entry(b + 1, r + 2), entry(b + 2, r + 1)),
      );
    const determinant = [0, 1, 2].map((r) => complex.multiply(entry(0, r), cofactor(0, r))).reduce(complex.add);
    duals.forEach((dual, b) => {
      for (let r = 0; r < 3; r++) {
        const { re, im } = complex.divide(complex.scale(cofactor(b, r), 3), determinant);
        [dual.re[bin(r)], dual.im[bin(r)]] = [re, im];
      }
    });
  }
  return duals;
}

export function dualFilters(analysis: readonly BandFilter[]): BandFilter[] {
  const span = Math.max(...analysis.map(({ re, origin }) => Math.max(Math.abs(origin), Math.abs(re.length - origin))));
  for (let count = 3 * 2 ** 9; count <= MAX_POINTS; count *= 2) {
    const duals = dualResponses(analysis, count).map(invertInPlace);
    const matters = (time: number): boolean =>
      duals.some(({ re, im }) => !(Math.hypot(re[modulo(time, count)], im[modulo(time, count)]) < NEGLIGIBLE));
    // The taps end at the first quiet stretch as long as the filters; further out there are only spikes of rounding.
    let reach = span;
    for (let time = span; time <= Math.min(reach + 2 * span, count / 2); time++)
      if (matters(time) || matters(-time)) reach = time;
    if (reach + 2 * span > count / 2) continue;
    const cut = (part: Float64Array): Float64Array =>
      new Float64Array(2 * reach + 1).map((_, j) => part[modulo(j - reach, count)]);
    return duals.map(({ re, im }, band) => ({
      re: cut(re),
      ...(band > 0 && { im: cut(im) }),
      origin: reach,
      decimation: 3,
    }));
  }
  throw new ParameterError(
    "bank",
    "bank's analysis filters are too far from orthonormal to be inverted exactly; set exact to false",
  );
}
