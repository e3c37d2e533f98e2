import { multiplyPolynomials } from "@subband/core/internal";
import { expect, test } from "vitest";
import { expectClose, readJson } from "#testing";
import {
  frequencyResponse,
  frequencyResponse2d,
  impulseResponse,
  maxflatHalfband,
  polesZeros,
  stepResponse,
  windowFir,
} from "../index.js";

const cases = readJson(new URL("fixtures/scipy.json", import.meta.url));

function expectRoots(actual, { re, im }) {
  expect(actual).toHaveLength(re.length);
  re.forEach((real, i) => {
    expect(Math.min(...actual.map((root) => Math.hypot(root.re - real, root.im - im[i])))).toBeLessThan(1e-12);
  });
}

test("response, group delay and roots are SciPy's, on an even grid and at listed frequencies", () => {
  const frequencies = Array.from({ length: 33 }, (_, k) => k / 32);
  for (const { filter, response, groupDelay, zeros, poles } of cases) {
    for (const options of [{ points: 33, whole: false }, { frequencies }]) {
      const result = frequencyResponse(filter, options);
      expectClose(result.response, response, 1e-12);
      expectClose(result.groupDelay, groupDelay, 1e-10);
      expectClose(
        result.phase.map((phase, k) => Math.sin(phase) * result.magnitude[k]),
        response.im,
        1e-12,
      );
    }
    expectRoots(polesZeros(filter).zeros, zeros);
    if (poles) expectRoots(polesZeros(filter).poles, poles);
  }
});

test("impulse and step response are SciPy's, and by default last until the filter is quiet", () => {
  const { filter, impulse, step } = cases[2];
  expectClose(impulseResponse(filter, { length: 24 }), impulse, 1e-13);
  expectClose(stepResponse(filter, { length: 24 }), step, 1e-13);
  expect(impulseResponse({ kind: "iir", sos: [[1, 0, 0, 1, -0.5, 0]] })).toHaveLength(20);
  expectClose(stepResponse([1, 2], { length: 3 }), [1, 3, 3], 0);
  expect(() => impulseResponse({ kind: "iir", sos: [[1, 0, 0, 1, -2, 0]] }, { length: 2000 })).toThrow("unstable");
});

test("complex taps are shown from -Nyquist", () => {
  const { frequency, magnitude } = frequencyResponse({ re: [1, 0], im: [0, 1] }, { points: 5, sampleRate: 8 });
  expectClose(frequency, [-4, -2, 0, 2, 4], 0);
  expectClose(magnitude, [Math.SQRT2, 0, Math.SQRT2, 2, Math.SQRT2], 1e-15);
});

test("a long filter's phase keeps its turns on a coarse grid, and its delay is exact in the stopband", () => {
  const { phase, groupDelay } = frequencyResponse(windowFir({ length: 1001, cutoff: 0.6 }), { points: 11 });
  expect(phase[5]).toBeCloseTo(-250 * Math.PI, 9);
  expect(new Set(groupDelay)).toEqual(new Set([500]));
});

test("the group delay at a multiple zero on the circle is its limit", () => {
  const taps = multiplyPolynomials([1, 4, 6, 4, 1], [1, 0.5]);
  expect(frequencyResponse(taps).groupDelay.at(-1)).toBeCloseTo(2 - 0.5 / (1 - 0.5), 4);
});

test("a pole on the circle and a filter of zeros give no NaN", () => {
  for (const filter of [{ kind: "iir", sos: [[1, 0, 0, 1, -1, 0]] }, [0, 0, 0, 0]]) {
    const { magnitudeDb, phase, groupDelay } = frequencyResponse(filter, { points: 9 });
    expect([...magnitudeDb, ...phase, ...groupDelay].every(Number.isFinite)).toBe(true);
  }
  expect(polesZeros({ kind: "iir", sos: [[1, 0, 0, 1, -1, 0]] })).toMatchObject({ stable: false, poleRadius: 1 });
});

test("the zeros of a maximally flat filter are found at Nyquist, not scattered around it", () => {
  const { zeros } = polesZeros(maxflatHalfband({ order: 38 }));
  expect(zeros).toHaveLength(38);
  expect(zeros.filter((zero) => zero.re === -1 && zero.im === 0)).toHaveLength(20);
});

test("a separable filter's 2-D response is the product of its factors'", () => {
  const [down, across] = [
    [1, 2, 3],
    [1, -0.5],
  ];
  const taps = down.map((a) => across.map((b) => a * b));
  const [rows, columns] = [down, across].map((line) => frequencyResponse(line, { points: 9, whole: true }).magnitude);
  const product = Array.from(rows, (a) => Array.from(columns, (b) => a * b));
  expectClose(frequencyResponse2d(taps, { points: 9 }).magnitude, product, 1e-14);
  expectClose(frequencyResponse2d([taps, taps], { points: 9, plane: 2 / 3 }).magnitude, product, 1e-14);
});

test("a wrong filter, frequency or rate is named", () => {
  expect(() => frequencyResponse([[1], [2]])).toThrow("a 1-D filter");
  expect(() => frequencyResponse2d([1, 2])).toThrow("a 2-D or 3-D filter");
  expect(() => frequencyResponse([1, NaN])).toThrow("filter[1]");
  expect(() => frequencyResponse([1], { frequencies: [2] })).toThrow("from -1 to 1, got 2");
  expect(() => frequencyResponse(windowFir({ cutoff: 5, sampleRate: 100 }), { sampleRate: 50 })).toThrow("100 Hz");
});

test("a long filter without linear phase, and far below -180 dB nearly everywhere, has its delay in the passband", () => {
  // A Gaussian delays by its centre, and the factor 1 + 0.5 / z adds a third of a sample at DC.
  const bell = (n) => Math.exp(-(((n - 15000) / 1500) ** 2));
  const { groupDelay } = frequencyResponse(Array.from({ length: 30002 }, (_, n) => bell(n) + 0.5 * bell(n - 1)));
  expect(groupDelay[0]).toBeCloseTo(15000 + 1 / 3, 8);
  expect(groupDelay.every(Number.isFinite)).toBe(true);
});
