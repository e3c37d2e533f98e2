import { expectClose, randomSamples } from "#testing";
import { expect, test } from "vitest";
import { MAX_KERNEL_LENGTH } from "../kernels/fft.js";
import { withoutKernels } from "../kernels/kernel.js";
import { fft, ifft, irfft, rfft } from "./fft.js";
import { nextFastLength } from "./lengths.js";

const complexNoise = (n) => ({ shape: [n], re: randomSamples(n, n), im: randomSamples(n, n + 7) });
const single = ({ shape, re, im }) => ({ shape, re: Float32Array.from(re), im: Float32Array.from(im) });

function binByDefinition({ re, im }, k) {
  const sum = [0, 0];
  for (let i = 0; i < re.length; i++) {
    const angle = (-2 * Math.PI * ((i * k) % re.length)) / re.length;
    sum[0] += re[i] * Math.cos(angle) - (im?.[i] ?? 0) * Math.sin(angle);
    sum[1] += re[i] * Math.sin(angle) + (im?.[i] ?? 0) * Math.cos(angle);
  }
  return sum;
}

function byDefinition(x, count = x.re.length) {
  const bins = Array.from({ length: count }, (_, k) => binByDefinition(x, k));
  return { re: bins.map(([re]) => re), im: bins.map(([, im]) => im) };
}

const LENGTHS = [...Array.from({ length: 130 }, (_, i) => i + 1), 200, 243, 250, 360, 509, 600, 1000];

test("fft equals the defining sum at every small length, in both precisions and without the kernel", () => {
  for (const n of LENGTHS) {
    const x = complexNoise(n);
    const expected = byDefinition(x);
    expectClose(fft(x), expected, 1e-14 * Math.sqrt(n));
    expectClose(
      withoutKernels(() => fft(x)),
      expected,
      1e-14 * Math.sqrt(n),
    );
    expectClose(fft(single(x)), expected, 1e-6 * Math.sqrt(n));
    expectClose(ifft(fft(x)), x, 3e-15);
    expectClose(ifft(fft(single(x))), x, 1e-6);
  }
});

test("rfft gives the lower bins, and irfft the samples back", () => {
  for (const n of LENGTHS) {
    const re = randomSamples(n, n);
    const expected = byDefinition({ re }, Math.floor(n / 2) + 1);
    for (const [x, tolerance] of [
      [re, 1e-14],
      [Float32Array.from(re), 1e-6],
    ]) {
      expectClose(rfft(x), expected, tolerance * Math.sqrt(n));
      const back = irfft(rfft(x), { length: n });
      expect(back).toBeInstanceOf(x.constructor);
      expectClose(back, re, tolerance);
    }
  }
});

test("long transforms agree with the plain twin and come back within a few ulps", () => {
  for (const n of [4096, 2 ** 15, 48000, 49999]) {
    const x = complexNoise(n);
    const expected = withoutKernels(() => fft(x));
    expectClose(fft(x), expected, 1e-14 * Math.sqrt(n));
    expectClose(fft(single(x)), expected, 2e-6 * Math.sqrt(n));
    expectClose(ifft(fft(x)), x, 4e-15);
    expectClose(irfft(rfft(x.re), { length: n }), x.re, 4e-15);
  }
});

test("a transform too long for the kernel is split, and is still right", () => {
  const n = nextFastLength(MAX_KERNEL_LENGTH + 1);
  const x = new Float64Array(n);
  x[3] = 1;
  x[n - 2] = 2;
  const { re, im } = fft(x);
  for (const k of [0, 1, 12345, n / 2, n - 77]) {
    const angle = (2 * Math.PI * k) / n;
    const expected = [Math.cos(3 * angle) + 2 * Math.cos(2 * angle), 2 * Math.sin(2 * angle) - Math.sin(3 * angle)];
    expectClose([re[k], im[k]], expected, 2e-14);
  }
});

test("length cuts or pads, axis picks the lines, and inputs stay as they were", () => {
  expectClose(fft([1, 1], { length: 4 }), { re: [2, 1, 0, 1], im: [0, -1, 0, 1] }, 1e-15);
  expectClose(rfft([1, 2, 9], { length: 2 }), { re: [3, -1], im: [0, 0] }, 1e-15);
  const image = { shape: [2, 2], re: Float64Array.of(1, 2, 3, 4) };
  expectClose(fft(image, { axis: 0 }).re, [4, 6, -2, -2], 1e-15);
  expect(image.re).toEqual(Float64Array.of(1, 2, 3, 4));
});

test("empty input and bad options work or are refused by name", () => {
  expect(fft([]).re).toHaveLength(0);
  expect(() => rfft([])).toThrow("rfft needs at least 1 sample");
  expect(() => irfft([1])).toThrow("irfft needs at least 2 bins");
  expect(() => rfft(complexNoise(4))).toThrow("rfft needs real samples");
  expect(() => fft([1], { length: NaN })).toThrow("length must be an integer from 1");
});
