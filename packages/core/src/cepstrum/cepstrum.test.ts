import { expectClose } from "#testing";
import { expect, test } from "vitest";
import { cepstrum } from "./cepstrum.js";

const series = (size, term) =>
  Array.from({ length: size }, (_, i) => (i === 0 ? Math.LN2 : term(2 * i < size ? i : i - size)));
const halves = (lag) => -(0.5 ** Math.abs(lag)) / Math.abs(lag);

test.each([4096, 255])("sign and delay are taken out, and negative lags wrap to the end of %i points", (fftLength) => {
  for (const x of [
    [1, -2.5, 1],
    [...Array(200).fill(0), -1, 2.5, -1],
  ]) {
    const { real, complex } = cepstrum(x, { fftLength });
    expectClose(complex, series(fftLength, halves), 1e-13);
    expectClose(real, series(fftLength, halves), 1e-13);
  }
});

test("minimum phase has no negative lags, and maximum phase no positive ones", () => {
  expectClose(
    cepstrum([2, -1]).complex,
    series(4096, (lag) => (lag > 0 ? halves(lag) : 0)),
    1e-14,
  );
  expectClose(
    cepstrum([-1, 2]).complex,
    series(4096, (lag) => (lag < 0 ? halves(lag) : 0)),
    1e-14,
  );
  expectClose(
    cepstrum([-1, 2]).real,
    series(4096, (lag) => halves(lag) / 2),
    1e-14,
  );
  // Three zeros at 0.5, so that the largest sample is not the first.
  const cubed = cepstrum([2, -3, 1.5, -0.25]).complex;
  expectClose(
    cubed,
    series(4096, (lag) => (lag > 0 ? 3 * halves(lag) : 0)),
    1e-14,
  );
});

test("a zero on the unit circle gives a warning and finite values; bad input is refused", () => {
  const warnings = [];
  expect(cepstrum([1, 1], { onWarning: (text) => warnings.push(text) }).complex.every(Number.isFinite)).toBe(true);
  expect(warnings).toEqual([expect.stringContaining("unit circle")]);
  expect(() => cepstrum([0, 0])).toThrow("a sample that is not 0");
  expect(() => cepstrum([1, NaN])).toThrow("finite samples");
  expect(() => cepstrum([1, 2, 3], { fftLength: 2 })).toThrow("at least the 3 samples");
});
