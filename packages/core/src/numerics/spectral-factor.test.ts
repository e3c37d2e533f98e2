import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { multiplyPolynomials } from "./polynomial.js";
import { chosenFactor, spectralFactor, zeroGroups } from "./spectral-factor.js";
import { autocorrelationZeros, spectrumZeros } from "./spectrum-zeros.js";

const lagsOf = (h) => multiplyPolynomials(h, h.toReversed()).slice(h.length - 1);
const binomials = (n, count) =>
  Array.from({ length: count }).reduce((c, _, i) => [...c, (c[i] * (n - i)) / (i + 1)], [1]);
const daubechies = (moments) => ({ ...spectrumZeros(binomials(2 * moments - 1, moments - 1)), zerosAtPi: moments });

test("the factors of (2 + z)(2 + 1/z) (1 + z)(1 + 1/z)", () => {
  const factor = { ...autocorrelationZeros(lagsOf([2, 3, 1]), 1), zerosAtPi: 1 };
  expectClose(spectralFactor(factor), [2 / 6, 3 / 6, 1 / 6], 1e-15);
  expectClose(spectralFactor(factor, "maximum"), [1 / 6, 3 / 6, 2 / 6], 1e-15);
  expectClose(spectralFactor(autocorrelationZeros([5n << 2000n, 2n << 2000n])), [2 / 3, 1 / 3], 1e-15);
});

test("Daubechies' spectrum of 76 taps factors into an orthogonal filter", () => {
  const even = lagsOf(spectralFactor(daubechies(38))).filter((_, lag) => lag % 2 === 0);
  expectClose(even, [0.5, ...Array(37).fill(0)], 5e-15);
});

test("multiple zeros and zeros on the circle keep full precision; a negative spectrum is named", () => {
  expectClose(spectralFactor(spectrumZeros(binomials(8, 8))), [1, ...Array(8).fill(0)], 1e-14);
  expectClose(lagsOf(spectralFactor(autocorrelationZeros([3, 2, 1]))), [3 / 9, 2 / 9, 1 / 9], 1e-14);
  expectClose(autocorrelationZeros([1, 1]).crossings, [(2 * Math.PI) / 3], 1e-14);
});

test.each([[[1]], [[1, 2, 0.2]]])("compact is the best of all factors, with the companion %j", (companion) => {
  const spread = (h) => {
    const moment = (power) => h.reduce((sum, tap, n) => sum + tap * tap * n ** power, 0);
    return moment(2) / moment(0) - (moment(1) / moment(0)) ** 2;
  };
  const cost = (h) =>
    spread(multiplyPolynomials(h, companion)) + spread(multiplyPolynomials(h, companion.toReversed()));
  for (const moments of [1, 4, 7, 10]) {
    const factor = daubechies(moments);
    const all = Array.from({ length: 2 ** zeroGroups(factor.zeros).length }, (_, bits) =>
      cost(chosenFactor(factor, (group) => ((bits >> group) & 1) === 1)),
    );
    expect(cost(spectralFactor(factor, "compact", companion))).toBeCloseTo(Math.min(...all), 11);
  }
});
