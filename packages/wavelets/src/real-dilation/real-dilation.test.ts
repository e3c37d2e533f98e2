import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import {
  bandNames,
  energy,
  expectWithin,
  magnitudes,
  only,
  rolled,
  snrDb,
  totalEnergy,
} from "../dual-tree/fixtures/measures.js";
import { realDilationDwt, realDilationIdwt, scaleBand } from "../index.js";
import reference from "./fixtures/reference.json";
import { kernelTables, TABLE_DENSITY } from "./kernel-tables.js";
import { scalingSpectrum } from "./spectra.js";

const SEMITONE = 2 ** (1 / 12);
const PERIODIC = [
  [SEMITONE, 36, 1001],
  [Math.SQRT2, 6, 1024],
  [1.5, 5, 777],
  [Math.PI, 3, 1000],
  [8, 2, 1000],
];
const ZERO = [[SEMITONE, 12, 1001], ...PERIODIC.slice(1)];
const relativeError = (x, expected) => 10 ** (-snrDb(x, expected) / 20);

test.each(["periodic", "zero"])(
  "with the %s boundary, each semitone of a sweep peaks when the sweep passes it",
  (boundary) => {
    const transform = realDilationDwt(
      new Float64Array(1024).map((_, n) => Math.sin((2 * Math.PI * n * n) / 4096)),
      { boundary },
    );
    const { counts, peakMagnitude } = reference.sweep[boundary];
    counts.forEach((count, i) => {
      const sizes = magnitudes(transform[`detail${i + 1}`]);
      const [offset, step] = transform.grid.re.subarray(2 * i);
      expect(sizes).toHaveLength(count);
      expectClose([Math.max(...sizes)], [peakMagnitude[i]], 1e-3);
      expectClose(
        [offset + step * sizes.indexOf(Math.max(...sizes))],
        [2048 / ((SEMITONE + 1) * SEMITONE ** i)],
        0.6 * step,
      );
    });
    if (boundary === "periodic") expect(transform.approx.shape).toEqual([2, 512]);
  },
);

test.each(PERIODIC)(
  "periodic, dilation %f and %i levels: each basis is orthonormal, and the pair a tight frame",
  (dilation, levels, length) => {
    const x = randomSamples(length);
    for (const basis of ["a", "b", "pair"]) {
      const transform = realDilationDwt(x, { dilation, levels, basis });
      const redundancy = basis === "pair" ? 2 : 1;
      expect(relativeError(realDilationIdwt(transform), x)).toBeLessThan(1e-12);
      expectWithin(totalEnergy(transform), redundancy * energy(x), 1e-12);
      const numbers = bandNames(transform)
        .map((name) => transform[name])
        .reduce((sum, band) => sum + (band.re ?? band).length * (band.im ? 2 : 1), 0);
      expect(numbers).toBe(redundancy * length);
    }
  },
);

test.each(ZERO)("the zero boundary inverts at dilation %f and %i levels", (dilation, levels, length) => {
  for (const basis of ["a", "b", "pair"]) {
    const back = realDilationIdwt(
      realDilationDwt(randomSamples(length), { dilation, levels, basis, boundary: "zero" }),
    );
    expect(relativeError(back, randomSamples(length))).toBeLessThan(dilation === SEMITONE ? 5e-5 : 1e-5);
  }
});

test.each([SEMITONE, Math.SQRT2, Math.E])(
  "at dilation %f the pair's details are inner products with one complex wavelet",
  (a) => {
    const x = randomSamples(48);
    const transform = realDilationDwt(x, { dilation: a, levels: 3, boundary: "zero" });
    for (const level of [1, 2, 3]) {
      const { re, im } = transform[`detail${level}`];
      const [offset, step] = transform.grid.re.subarray(2 * level - 2);
      const expected = [re.map(() => 0), re.map(() => 0)];
      // The midpoint rule, over the wavelet's band; the integrand is smooth and vanishes at both ends.
      const from = (2 * Math.PI) / (a + 1) / a ** level;
      const width = (from * (a * a - 1)) / 1000;
      for (let w = from + width / 2; w < from * a * a; w += width) {
        const psi = Math.sqrt(
          (scalingSpectrum(a, a ** (level - 1) * w) ** 2 - scalingSpectrum(a, a ** level * w) ** 2) / (a - 1),
        );
        const [real, imaginary] = [Math.cos, Math.sin].map(
          (part) =>
            (x.reduce((sum, value, n) => sum + value * part(-w * n), 0) * a ** (level / 2) * psi * width) / Math.PI,
        );
        for (let p = 0; p < re.length; p++) {
          const angle = w * (offset + p * step);
          expected[0][p] += real * Math.cos(angle) - imaginary * Math.sin(angle);
          expected[1][p] += real * Math.sin(angle) + imaginary * Math.cos(angle);
        }
      }
      expect(relativeError([...re, ...im], [...expected[0], ...expected[1]])).toBeLessThan(2e-5);
    }
  },
);

test.each([...PERIODIC.map((row) => ["periodic", ...row]), ...ZERO.map((row) => ["zero", ...row])])(
  "%s, dilation %f: a level of the pair moves with the signal, and one of basis A does not",
  (boundary, dilation, levels, length) => {
    const size = boundary === "zero" ? 200 : length;
    const x = randomSamples(size).fill(0, boundary === "zero" ? size - 3 : size);
    const worst = (basis) => {
      const [early, late] = [x, rolled(x, 3)].map((own) => realDilationDwt(own, { dilation, levels, basis, boundary }));
      return Math.max(
        ...(levels > 6 ? [1, levels] : Array.from({ length: levels }, (_, i) => i + 1)).map((level) => {
          const [first, second] = [early, late].map((transform) => realDilationIdwt(only(transform, `detail${level}`)));
          return relativeError(second.slice(3), first.slice(0, -3));
        }),
      );
    };
    expect(worst("pair")).toBeLessThan(boundary === "zero" ? 1e-5 : 1e-7);
    expect(worst("a")).toBeGreaterThan(0.4);
  },
);

test.each([
  [SEMITONE, "a=2^(1/12)"],
  [1.5, "a=1.5"],
])("the kernels at dilation %f have the reference values", (a, key) => {
  const { lowpass, highpass } = kernelTables(a);
  const at = (table) => reference.kernels.t.map((t) => table[(t % 1) * TABLE_DENSITY][Math.floor(t)]);
  expectClose([...at(lowpass), ...at(highpass)], [...reference.kernels[key].H, ...reference.kernels[key].G], 1e-8);
});

test("a wrong note comes out of a chord, a semitone from a right one", () => {
  const chord = (notes) =>
    new Float64Array(14498).map(
      (_, n) =>
        Math.sin((Math.PI * n) / 14497) ** 2 *
        notes.reduce((sum, note) => sum + Math.sin((2 * Math.PI * note * n) / 7249), 0),
    );
  const transform = realDilationDwt(chord([440, 466.16, 659.26]), { levels: 48 });
  expectClose(
    [37, 36, 30].map((level) => energy(transform[`detail${level}`]) / totalEnergy(transform)),
    [1 / 3, 1 / 3, 1 / 3],
    1e-3,
  );
  expect(
    snrDb(realDilationIdwt(scaleBand(transform, { band: "detail36", gain: 0 })), chord([440, 659.26])),
  ).toBeGreaterThan(85);
});

test("too many levels are refused with the most that work", () => {
  expect(() => realDilationDwt(randomSamples(100), { dilation: 2, levels: 12 })).toThrow("levels must be at most 7");
  expect(() => realDilationDwt([1, 2, 3])).toThrow("no level fits");
  expect(() => realDilationDwt([1], { dilation: 8, levels: 512, boundary: "zero" })).toThrow("at most 17");
});

test("float32 stays float32, and the wrong settings are named", () => {
  const transform = realDilationDwt(Float32Array.from(randomSamples(300)), { dilation: 1.5, levels: 3 });
  expect(realDilationIdwt(transform)).toBeInstanceOf(Float32Array);
  expect(() => realDilationIdwt(transform, { dilation: 2 })).toThrow("check that dilation, basis and boundary");
});
