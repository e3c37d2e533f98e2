import { expect } from "vitest";

const flat = (values) => (values.re ? [...flat(values.re), ...flat(values.im ?? [])] : Array.from(values).flat(9));

/** Largest absolute difference between two lists, nested lists or `{ re, im }` arrays. NaN if either holds one. */
export function largestError(actual, expected) {
  const [a, b] = [flat(actual), flat(expected)];
  expect(a.length, "number of values").toBe(b.length);
  return a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);
}

export function expectClose(actual, expected, tolerance) {
  expect(largestError(actual, expected)).toBeLessThanOrEqual(tolerance);
}

/** Uniform in [-1, 1), from the Park-Miller generator, which is one line in Python too. */
export function randomSamples(length, seed = 1) {
  let state = ((seed >>> 0) % 2147483646) + 1;
  const next = () => (state = (state * 48271) % 2147483647);
  next();
  return Float64Array.from({ length }, () => (2 * next()) / 2147483647 - 1);
}

/** Cuts 1-D data into blocks whose sizes cycle through `sizes`. Sizes of 0 are kept; one must be positive. */
export function splitIntoBlocks(x, sizes) {
  const length = (x.re ?? x).length;
  const blocks = [];
  for (let start = 0, i = 0; start < length; start += sizes[i++ % sizes.length]) {
    const end = Math.min(length, start + sizes[i % sizes.length]);
    const cut = (part) => part?.slice(start, end);
    blocks.push(x.re ? { shape: [end - start], re: cut(x.re), im: cut(x.im) } : cut(x));
  }
  return blocks;
}

export function joinBlocks(blocks) {
  const join = (parts) => Float64Array.from(parts.flatMap((part) => Array.from(part)));
  const re = join(blocks.map((block) => block.re ?? block));
  if (!blocks.some((block) => block.im)) return re;
  return { shape: [re.length], re, im: join(blocks.map((block) => block.im ?? [])) };
}
