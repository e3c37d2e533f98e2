import { withoutKernels } from "@subband/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { EDGE_MODES } from "../axis/extension.js";
import { dwt, idwt, iswt, swt, wavelet } from "../index.js";
import { mostLevels } from "../levels/checks.js";
import { anyArray, anyBank, dctBank, expectDigest, lappedBank, pywavelets, quiet, samples } from "./fixtures/cases.js";

const eachCase = (table, visit) => {
  for (const [bank, modes] of Object.entries(table)) {
    for (const [mode, expected] of Object.entries(modes))
      visit({ bank, mode, levels: 2, ...quiet }, expected, `${bank} ${mode}`);
  }
};

test("dwt equals wavedec in every mode at lengths 1 to 40", () => {
  eachCase(pywavelets.lengths, (options, digests, label) =>
    digests.forEach((digest, i) =>
      expectDigest(dwt(samples(i + 1), { ...options, levels: i < 2 ? 1 : 2 }), digest, `${label} ${i + 1}`),
    ),
  );
});

test("dwt equals wavedec for every exact family in every mode", () => {
  eachCase(pywavelets.families, (options, digest, label) => expectDigest(dwt(samples(37), options), digest, label));
});

test("dwt of an image equals wavedec2, with H, V, D along the first axis", () => {
  eachCase(pywavelets.images, (options, digest, label) => expectDigest(dwt(samples(13, 22), options), digest, label));
});

test("idwt returns the input for any shape, bank, mode and axes", () => {
  fc.assert(
    fc.property(anyArray, anyBank, fc.constantFrom(...EDGE_MODES), fc.nat(), (x, bank, mode, pick) => {
      const axes = [undefined, [0], [-1]][pick % 3];
      const lengths = axes ? [x.shape.at(axes[0])] : x.shape;
      const levels = Math.min(2, mostLevels(lengths, bank.decimation?.[0] ?? 2));
      const back = idwt(dwt(x, { bank, mode, axes, levels, ...quiet }));
      expect(back.shape ?? [back.length]).toEqual(x.shape);
      // Extrapolation along three axes makes coefficients of 1e5 and more.
      expectClose(back, x, ["smooth", "antireflect"].includes(mode) ? 1e-9 : 1e-13);
    }),
    { numRuns: 200 },
  );
});

test("odd lengths come back as they were", () => {
  expectClose(idwt(dwt([1, 2, 3, 4, 5, 6, 7], { bank: "db2" })), [1, 2, 3, 4, 5, 6, 7], 1e-14);
  const back = idwt(dwt(samples(129, 255), { bank: "haar" }));
  expect(back.shape).toEqual([129, 255]);
  expectClose(back, samples(129, 255), 1e-14);
});

test("a side of one sample is transformed in every mode", () => {
  for (const mode of EDGE_MODES) {
    for (const x of [samples(1), samples(1, 9), samples(9, 1)])
      expectClose(idwt(dwt(x, { bank: "haar", mode })), x, 1e-14);
  }
});

test("the kernel and its twin agree to the bit, across tiles", () => {
  for (const shape of [[20001], [61, 1201], [4000, 3], [3, 50, 7]]) {
    for (const bank of ["db4", lappedBank(3)]) {
      const run = () => {
        const transform = dwt(samples(...shape), { bank, levels: 1 });
        return [transform.detail1, idwt(transform)];
      };
      const [fast, plain] = [run(), withoutKernels(run)];
      fast.forEach((array, i) => expectClose(array, plain[i], 0));
      expectClose(fast[1], samples(...shape), 1e-14);
    }
  }
});

test("float32 stays float32", () => {
  for (const shape of [[5003], [37, 700]]) {
    const x = { shape, re: Float32Array.from(samples(...shape).re) };
    const transform = dwt(x, { levels: 2 });
    expect(transform.detail1.re ?? transform.detail1).toBeInstanceOf(Float32Array);
    expectClose(transform.detail2, dwt(samples(...shape), { levels: 2 }).detail2, 2e-6);
    expectClose(idwt(transform), x, 2e-6);
  }
});

test("a block transform works on the blocks that start at 0, M, 2M", () => {
  for (const mode of ["symmetric", "periodization"]) {
    const { approx, detail1 } = dwt([1, 1, 1, 1, 3, 3, 3, 3], { bank: dctBank(4), levels: 1, mode });
    expectClose(approx, [2, 6], 1e-14);
    expect(detail1.shape).toEqual([3, 2]);
    expectClose(detail1, [0, 0, 0, 0, 0, 0], 1e-14);
  }
});

test("timing puts a pulse where it was, in every band", () => {
  const x = Float64Array.from({ length: 1024 }, (_, n) => Math.exp(-(((n - 500) / 30) ** 2)));
  for (const mode of ["symmetric", "periodization"]) {
    const transform = dwt(x, { bank: "bior2.2", levels: 3, mode });
    for (const [name, { offset, step }] of Object.entries(transform.timing)) {
      const energy = transform[name].map((value) => value ** 2);
      const centre = energy.reduce((sum, value, i) => sum + value * i, 0) / energy.reduce((a, b) => a + b);
      expect(offset + step * centre, name).toBeCloseTo(500, 3);
    }
  }
});

test("bare arrays invert, given the bank and mode", () => {
  const options = { bank: "sym4", mode: "periodization" };
  for (const x of [samples(40), samples(32, 36)]) {
    const { approx, detail1, detail2 } = dwt(x, { ...options, levels: 2 });
    expectClose(idwt({ approx, detail1, detail2 }, options), x, 1e-14);
  }
  const { approx, detail1 } = dwt(samples(2, 21), { bank: "db2", levels: 1, axes: -1 });
  expectClose(idwt({ approx, detail1, shape: [21] }, { bank: "db2" }), samples(2, 21), 1e-14);
  expect(() => idwt({ approx, detail1, shape: [21] }, { bank: "db3" })).toThrow(
    "detail1 has the shape 12 where 13 is due",
  );
  expect(() => idwt({ approx }, { bank: "db2" })).toThrow("the array detail1 is missing");
});

test("too many levels get a message with the limit", () => {
  expect(() => dwt(randomSamples(16), { levels: 9 })).toThrow(
    "9 levels are too many for 16 samples; levels must be at most 4",
  );
  const warnings = [];
  dwt(randomSamples(64), { levels: 5, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining("past the limit of 3")]);
});

test("a bank that does not reconstruct is reported, and has no inverse", () => {
  const bank = wavelet({ lowpass: [1, 0.5, 0.3, 0.1] });
  const warnings = [];
  const transform = dwt(randomSamples(16), { bank, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining("does not reconstruct")]);
  expect(() => idwt(transform)).toThrow("the limit for an inverse is 0.1");
});

test("bad requests name the value", () => {
  expect(() => dwt([1, 2], { bank: "db39" })).toThrow('got "db39"');
  expect(() => dwt([1, 2], { mode: "wrap" })).toThrow("mode must be one of symmetric");
  expect(() => dwt([1, 2], { axes: [0, -1] })).toThrow("different axes");
  expect(() => dwt([1, 2], { levels: NaN })).toThrow("levels must be an integer");
  expect(() => dwt([])).toThrow("empty");
  expect(() => dwt([1, 2], { bank: { ...dctBank(2), synthesis: [] } })).toThrow(
    "bank.synthesis must be a list of 2 filters",
  );
});

test("an image that is done in strips gives what it gives whole", () => {
  const x = samples(131, 2401);
  const gap = (a, b) => a.re.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b.re[i])), 0);
  for (const [forward, inverse, mode] of [
    [dwt, idwt, "symmetric"],
    [dwt, idwt, "periodization"],
    [swt, iswt],
  ]) {
    // Strips are cut only when the first axis comes first.
    const [strips, whole] = [
      [0, 1],
      [1, 0],
    ].map((axes) => forward(x, { levels: 2, mode, axes }));
    expect(gap(strips.approx, whole.approx)).toBeLessThan(1e-14);
    expect(gap(inverse(strips), x)).toBeLessThan(1e-14);
  }
});
