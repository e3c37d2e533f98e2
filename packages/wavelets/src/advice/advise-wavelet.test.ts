import { testImage } from "@subband/core";
import { createRandom } from "@subband/core/internal";
import { expect, test } from "vitest";
import { randomSamples, runPython, testWithPrograms } from "#testing";
import { denoise } from "../denoise/denoise.js";
import { adviseWavelet } from "./advise-wavelet.js";
import { splitData } from "./parts.js";

/** Noise through a resonance at this fraction of Nyquist. */
function ringing(length, frequency) {
  const x = Float64Array.from(randomSamples(length));
  for (let n = 2; n < length; n++) x[n] += 1.8 * Math.cos(Math.PI * frequency) * x[n - 1] - 0.81 * x[n - 2];
  return x;
}
const steps = Float64Array.from({ length: 2048 }, (_, n) => Math.sin(Math.floor(n / 97) ** 2));
const named = ({ candidates }, method) => candidates.find((one) => one.method === method);

const PRELUDE = `
import numpy as np, pywt, warnings
warnings.simplefilter("ignore")
x = np.array(given["re"]).reshape(given["shape"])
parts = [x[tuple(slice(a, a + n) for a, n in zip(part["start"], part["shape"]))] for part in given["parts"]]
def score(error): return 10 * np.log10(sum(part.var() * part.size for part in parts) / sum(map(error, parts)))
def wavelet(bank): return pywt.Wavelet(bank) if isinstance(bank, str) else pywt.Wavelet("own", bank)
`;

/** The named banks as PyWavelets has them, and the fitted ones by their taps. */
function inPython(script, { shape, re }, { candidates, parts }) {
  const rows = candidates.filter(({ transform, design }) => transform === "dwt" && design.analysis.length === 2);
  const banks = rows.map(({ method, origin, design }) =>
    origin === "named" ? method : [...design.analysis, ...design.synthesis].map(({ taps }) => taps),
  );
  const scores = runPython(PRELUDE + script, { shape, re, banks, parts: parts.scored, levels: rows[0].levels });
  expect(rows.length).toBe(15);
  return rows.map((row, i) => [row, scores[i]]);
}

const CODE = `
def error(part, bank):
    tree = pywt.wavedecn(part, bank, "periodization", given["levels"])
    flat, places = pywt.coeffs_to_array(tree)
    bands = [tree[0], *(band for level in tree[1:] for band in level.values())]
    def rate(step):
        counts = [np.unique(np.round(band / step), return_counts=True)[1] for band in bands]
        return sum((c * np.log2(c.sum() / c)).sum() for c in counts) / part.size
    fine, coarse = abs(flat).max() * 2.0 ** -44, abs(flat).max() * 4
    for _ in range(36):
        step = np.sqrt(fine * coarse)
        fine, coarse = (step, coarse) if rate(step) > 1 else (fine, step)
    decoded = pywt.waverecn(pywt.array_to_coeffs(np.round(flat / coarse) * coarse, places), bank, "periodization")
    return ((decoded - part) ** 2).sum()
result = [score(lambda part: error(part, wavelet(bank))) for bank in given["banks"]]`;

const SHIFT = `
def error(part, bank):
    results = []
    for shift in range(0, 88, 11):
        axes = tuple(range(part.ndim))
        tree = pywt.wavedecn(np.roll(part, shift, axes), bank, "periodization", given["levels"])
        for level in tree[:0:-2]:
            for band in level.values(): band[...] = 0
        results.append(np.roll(pywt.waverecn(tree, bank, "periodization"), -shift, axes))
    return np.var(results, axis=0).sum()
result = [score(lambda part: error(part, wavelet(bank))) for bank in given["banks"]]`;

const signal = { shape: [3001], re: ringing(3001, 0.3) };
const image = testImage({ width: 80, height: 70 });

for (const [kind, x] of Object.entries({ "a signal": signal, "an image": image })) {
  testWithPrograms(
    ["python:pywt"],
    `on ${kind}, the scores for compression are those of a coder built on PyWavelets`,
    () => {
      const advice = adviseWavelet(x);
      for (const [{ method, scoreDb }, expected] of inPython(CODE, x, advice))
        expect(scoreDb, method).toBeCloseTo(expected, 4);
      const scores = advice.candidates.map(({ scoreDb }) => scoreDb);
      expect(scores).toEqual(scores.toSorted((a, b) => b - a));
      expect(advice.candidates.map(({ method }) => method)).toEqual(
        expect.arrayContaining(["genlot", "three-band-optimal"]),
      );
    },
  );

  testWithPrograms(
    ["python:pywt"],
    `on ${kind}, the scores for shifts are PyWavelets', and the redundant transforms beat them`,
    () => {
      const advice = adviseWavelet(x, { goal: "shift-invariance", levels: 3, maxRedundancy: 20 });
      const plain = inPython(SHIFT, x, advice);
      for (const [{ method, scoreDb }, expected] of plain) expect(scoreDb, method).toBeCloseTo(expected, 4);
      expect(advice.candidates[0].transform).toBe("swt");
      expect(advice.candidates[0].scoreDb).toBeGreaterThan(250);
      expect(named(advice, "hilbert-pair-qshift").scoreDb).toBeGreaterThan(plain[0][1] + 3);
    },
  );
}

test("a transform that keeps too many values is rejected", () => {
  const { candidates, rejected } = adviseWavelet(signal, { goal: "shift-invariance", levels: 4, maxRedundancy: 2 });
  expect(candidates[0].transform).toBe("dual-tree");
  expect(rejected).toContainEqual({
    method: "sym8 undecimated",
    reason: "keeps 5 values for each sample, and maxRedundancy is 2",
  });
});

test("steps are best served by Haar's wavelet, and the verdict says that a plain one will do", () => {
  for (const goal of ["compression", "denoising"]) {
    const { candidates, verdict } = adviseWavelet(steps, { goal });
    expect(candidates[0].method).toBe("haar");
    expect(verdict).toMatch(/^The plain haar wavelet wins, so no designed bank is needed/);
  }
});

test("the denoising scores hold for other noise", () => {
  const clean = Float64Array.from({ length: 8192 }, (_, n) => Math.sin(n ** 2 / 40000));
  const { candidates, parts } = adviseWavelet(clean, { goal: "denoising", snrDb: 10 });
  const [{ start, shape }] = parts.scored;
  const part = clean.slice(start[0], start[0] + shape[0]);
  const random = createRandom(7);
  const sigma = Math.sqrt(0.05);
  const noisy = part.map((value) => value + sigma * random.normal());
  for (const { design, transform, levels, scoreDb } of [candidates[0], candidates.at(-1)]) {
    const error = denoise(noisy, { bank: design, transform, levels }).reduce(
      (sum, value, n) => sum + (value - part[n]) ** 2,
      0,
    );
    // Two draws of 4096 noise samples differ by a few tenths of a dB.
    expect(Math.abs(10 * Math.log10((0.5 * part.length) / error) - scoreDb)).toBeLessThan(0.7);
  }
  expect(candidates[0].scoreDb).toBeGreaterThan(candidates.at(-1).scoreDb + 2);
});

test("a bank fitted to a resonance beats Daubechies' of its length", () => {
  const advice = adviseWavelet(ringing(16384, 0.42), { levels: 1 });
  expect(named(advice, "optimal-orthogonal 8").scoreDb).toBeGreaterThan(named(advice, "db4").scoreDb);
  expect(advice.verdict).toMatch(/wins, [\d.]+ dB ahead of the best plain wavelet/);
});

test("the fit does not see the scored part, and the named banks' scores do not see the fitted part", () => {
  const x = ringing(512, 0.3);
  const [before, newEnd, newStart] = [
    x,
    x.map((value, n) => (n < 256 ? value : steps[n])),
    x.map((value, n) => (n < 256 ? steps[n] : value)),
  ].map((data) => adviseWavelet(data));
  const fitted = (advice) => named(advice, "optimal-orthogonal 8").design;
  expect(fitted(newEnd)).toEqual(fitted(before));
  expect(fitted(newStart)).not.toEqual(fitted(before));
  expect(named(newStart, "db4").scoreDb).toBe(named(before, "db4").scoreDb);
});

test("the parts of any size of data lie inside it and never overlap", () => {
  for (const shape of [
    [64],
    [65],
    [1001],
    [32767],
    [65537],
    [98305],
    [1e7],
    [64, 64],
    [65, 999],
    [513, 77],
    [1023, 1025],
    [4000, 3000],
  ])
    for (const budget of [2 ** 15, 2 ** 17]) {
      const { fitted, scored, levels } = splitData(shape, undefined, budget);
      const parts = fitted.flatMap((part, i) => [part, scored[i]]);
      parts.forEach(({ start, shape: sides }, i) => {
        expect(
          start.every((from, axis) => Number.isInteger(from) && from >= 0 && from + sides[axis] <= shape[axis]),
        ).toBe(true);
        expect(sides.every((side) => side > 0 && side % 2 ** levels === 0)).toBe(true);
        expect(start[0] + sides[0]).toBeLessThanOrEqual(parts[i + 1]?.start[0] ?? shape[0]);
      });
    }
});

test("the scale of the data changes nothing, and silence where the fit looks rejects only the fitted banks", () => {
  const x = ringing(256, 0.2);
  expect(adviseWavelet(x.map((value) => value * 2 ** -600)).candidates[0].scoreDb).toBeCloseTo(
    adviseWavelet(x).candidates[0].scoreDb,
    6,
  );
  const { rejected } = adviseWavelet(x.fill(0, 0, 128));
  expect(rejected.filter(({ reason }) => reason.startsWith("cannot be fitted"))).toHaveLength(2);
});

test.each([
  ["too short an input", randomSamples(63), {}, /at least 64 samples/],
  ["a constant", new Float64Array(200).fill(0.1), {}, /constant/],
  ["NaN", steps.with(3, NaN), {}, /finite/],
  ["complex samples", { shape: [2048], re: steps, im: steps }, {}, /real samples/],
  ["a volume", { shape: [8, 16, 16], re: steps }, {}, /a signal or an image/],
  ["an unknown goal", steps, { goal: "beauty" }, /compression, denoising, shift-invariance/],
  ["too many levels", steps, { levels: 10 }, /^levels/],
])("%s is refused", (_name, x, options, message) => {
  expect(() => adviseWavelet(x, options)).toThrow(message);
});
