import { upfirdn } from "@subband/core";
import { describe, expect, test } from "vitest";
import { expectClose, randomSamples, runPython, testWithPrograms } from "#testing";
import { adviseFilter } from "./advise-filter.js";

const NEEDS = {
  lowpass: { passband: 3400, stopband: 4600, attenuationDb: 70, sampleRate: 48000 },
  halving: { passband: 0.4, stopband: 0.6, rippleDb: 0.01, attenuationDb: 65, down: 2 },
  decimator: { passband: 800, stopband: 1000, sampleRate: 48000, down: 24, linearPhase: true },
  interpolator: { passband: 3000, stopband: 5000, sampleRate: 8000, up: 4 },
  highpass: { passband: 0.87, stopband: 0.78, rippleDb: 0.5, attenuationDb: 50 },
  "wide highpass": { passband: 12, stopband: 4, attenuationDb: 40, sampleRate: 360 },
  bandpass: { passband: [0.301, 0.5], stopband: [0.25, 0.8], attenuationDb: 55 },
  bandstop: { passband: [40, 62], stopband: [48, 52], rippleDb: 1, attenuationDb: 40, sampleRate: 360 },
};
const known = {};
const adviceFor = (name) => (known[name] ??= adviseFilter(NEEDS[name]));
const candidate = (name, method) => adviceFor(name).candidates.find((one) => one.method === method);
const methodsOf = (list) => list.map(({ method }) => method);

const MEASURE = `
import numpy as np
from scipy import signal
result = []
for design, rate, passband, stopband in given:
    edges = [0, *sorted(passband + stopband), rate / 2]
    passing, stopping, delay = [], [], 0
    def at(f):
        if design["kind"] == "iir": return signal.sosfreqz(design["sos"], f, fs=rate)[1]
        return signal.freqz(design["taps"], 1, f, fs=rate)[1]
    for low, high in zip(edges[::2], edges[1::2]):
        # Crowded towards the edges, where the lobes are narrowest.
        f = low + (high - low) * np.sin(np.linspace(0, np.pi / 2, 6001)) ** 2
        h = at(f)
        if low in passband or high in passband:
            passing.append(20 * np.log10(abs(h)))
            step = 1e-8 * rate
            delay = max(delay, (np.angle(h / at(f + step)) / (2 * np.pi * step / rate)).max())
        else:
            stopping.append(abs(h).max())
    result.append({"ripple": max(np.ptp(db) for db in passing), "offset": max(abs(db).max() for db in passing),
        "attenuation": -20 * np.log10(max(stopping)), "delay": delay, "peak": 20 * np.log10(abs(at(np.linspace(0, rate / 2, 2001))).max())})
`;

describe.each(Object.keys(NEEDS))("for the %s", (name) => {
  const { passband, stopband, rippleDb = 0.1, attenuationDb = 60, sampleRate, up = 1 } = NEEDS[name];

  testWithPrograms(
    ["python:scipy"],
    "every candidate meets the need as SciPy measures it, with the figures given",
    () => {
      const { candidates } = adviceFor(name);
      const rate = sampleRate ? sampleRate * up : 2;
      const measured = runPython(
        MEASURE,
        candidates.map(({ design }) => [design, rate, [passband].flat(), [stopband].flat()]),
      );
      expect(candidates.length).toBeGreaterThanOrEqual(4);
      candidates.forEach((claim, i) => {
        const { ripple, offset, peak, attenuation, delay } = measured[i];
        expect(Math.max(ripple, offset, peak), claim.method).toBeLessThanOrEqual(rippleDb);
        expect(attenuation, claim.method).toBeGreaterThanOrEqual(attenuationDb);
        // SciPy's grid may miss the very top of a lobe.
        expect(Math.abs(claim.rippleDb - ripple), claim.method).toBeLessThan(0.01 * rippleDb);
        expect(claim.attenuationDb, claim.method).toBeCloseTo(attenuation, 1);
        expect((claim.delay * up) / delay, claim.method).toBeCloseTo(1, 2);
        expect(claim.design.sampleRate).toBe(rate);
        if (claim.phase === "linear") expectClose(claim.design.taps, claim.design.taps.toReversed(), 1e-15);
      });
    },
  );

  test("each method is ranked by cost or rejected, once", () => {
    const { candidates, rejected } = adviceFor(name);
    const costs = candidates.map(({ multiplications, adds }) => multiplications + adds);
    expect(costs).toEqual(costs.toSorted((a, b) => a - b));
    expect(new Set(methodsOf([...candidates, ...rejected])).size).toBe(14);
    expect(candidates.length + rejected.length).toBe(14);
    expect(JSON.stringify(adviceFor(name))).not.toContain("null");
  });
});

test("every method meets one of these needs", () => {
  expect(new Set(Object.keys(NEEDS).flatMap((name) => methodsOf(adviceFor(name).candidates))).size).toBe(14);
});

test("the textbook's choices win among linear-phase filters", () => {
  const best = (name) => adviceFor(name).candidates.find(({ phase }) => phase === "linear").method;
  expect(["halving", "decimator", "lowpass", "wide highpass"].map(best)).toEqual([
    "half-band",
    "multistage",
    "interpolated",
    "interpolated",
  ]);
  expect(candidate("lowpass", "minimum-phase").design.taps.length).toBeLessThan(
    candidate("lowpass", "equiripple").design.taps.length,
  );
});

testWithPrograms(["python:scipy"], "the sizes are as small as SciPy can make them", () => {
  const { length } = candidate("lowpass", "equiripple").design.taps;
  const [orders, excess, kaiser] = runPython(
    `
import numpy as np
from scipy import signal
orders = [f(3400, 4600, 0.1, 70, fs=48000)[0] for f in (signal.ellipord, signal.cheb1ord, signal.cheb2ord, signal.buttord)]
weights = [1 / np.tanh(0.1 * np.log(10) / 40), 10 ** 3.5]
def excess(length):
    f, h = signal.freqz(signal.remez(length, [0, 3400, 4600, 24000], [1, 0], weight=weights, fs=48000), worN=2 ** 15, fs=48000)
    return max(abs(abs(h[f <= 3400]) - 1).max() * weights[0], abs(h[f >= 4600]).max() * weights[1])
result = [orders, [excess(given - 1), excess(given - 2)], signal.kaiserord(70, 0.05)[0]]`,
    length,
  );
  expect(
    ["elliptic", "chebyshev1", "chebyshev2", "butterworth"].map(
      (method) => candidate("lowpass", method).design.report.order,
    ),
  ).toEqual(orders);
  expect(Math.min(...excess)).toBeGreaterThan(1);
  // Kaiser's formula is an estimate, which may fall a few percent short.
  expect(candidate("lowpass", "window").design.taps.length).toBeLessThan(1.05 * kaiser);
});

/** Runs symmetric taps at a changed rate, on a periodic signal, and tallies every operation that it makes. */
function runCounting(x, taps, factor, direction, tally) {
  const add = (a, b) => (a === undefined ? b : (tally.adds++, a + b));
  const times = (tap, value) => {
    if (!Number.isInteger(Math.log2(Math.abs(tap)))) tally.multiplications++;
    return tap * value;
  };
  const pairs = taps.flatMap((tap, n) =>
    tap !== 0 && 2 * n < taps.length ? [[tap, [...new Set([n, taps.length - 1 - n])]]] : [],
  );
  if (direction === "down") {
    const at = (n) => x[((n % x.length) + x.length) % x.length];
    return Array.from({ length: x.length / factor }, (_, m) =>
      pairs.map(([tap, lags]) => times(tap, lags.map((lag) => at(m * factor - lag)).reduce(add))).reduce(add),
    );
  }
  const y = new Array(x.length * factor);
  x.forEach((value, m) => {
    for (const [tap, lags] of pairs) {
      const product = times(tap, value);
      for (const n of lags.map((lag) => (m * factor + lag) % y.length)) y[n] = add(y[n], product);
    }
  });
  return y;
}

test.each([
  ["lowpass", "equiripple"],
  ["halving", "half-band"],
  ["decimator", "multistage"],
  ["decimator", "window"],
  ["interpolator", "multistage"],
  ["interpolator", "mth-band"],
])("for the %s, %s can be run in the operations that are claimed, and is its single-rate design", (name, method) => {
  const { up = 1, down = 1 } = NEEDS[name];
  const { design, stages = [{ design, factor: up * down }], multiplications, adds } = candidate(name, method);
  const x = Array.from(randomSamples(2400));
  const tally = { multiplications: 0, adds: 0 };
  const y = stages.reduce(
    (signal, stage) => runCounting(signal, stage.design.taps, stage.factor, up > 1 ? "up" : "down", tally),
    x,
  );
  expect(tally.multiplications / x.length).toBeCloseTo(multiplications, 10);
  expect(tally.adds / x.length).toBeCloseTo(adds, 10);
  expectClose(y, upfirdn([...x, ...x], { filter: design, up, down }).slice(y.length, 2 * y.length), 1e-13);
});

test("the other structures' counts follow from their coefficients", () => {
  const pairsOf = ({ taps }) => Math.ceil(taps.length / 2);
  const stretched = candidate("lowpass", "interpolated");
  const { stages } = stretched.design.params;
  expect(stretched.multiplications).toBeLessThanOrEqual(pairsOf(stages[0]) + pairsOf(stages[1]));
  expect(stretched.adds).toBe(stages.flatMap(({ taps }) => taps).filter(Boolean).length - 2);

  const flat = candidate("lowpass", "interpolated-maxflat");
  expect([flat.multiplications, flat.adds]).toEqual([
    flat.design.report.multipliers,
    flat.design.report.adds + flat.design.report.tapAdds,
  ]);

  // An elliptic numerator is 1, b, 1: three multiplications and four adds for two poles, one and two for a single pole.
  const recursive = candidate("interpolator", "elliptic");
  const { order } = recursive.design.report;
  expect([recursive.multiplications, recursive.adds]).toEqual([4 * (Math.floor(1.5 * order) + 1), 4 * 2 * order]);

  // The fewest signed digits of n are the ones in n xor 3n.
  const { design, multiplications, adds } = candidate("lowpass", "multiplierless");
  const integers = design.taps.map((tap) => Math.abs(tap) * 2 ** design.params.fractionBits);
  expect(integers.every(Number.isInteger)).toBe(true);
  const digits = integers
    .slice(0, pairsOf(design))
    .filter(Boolean)
    .map((n) => (n ^ (3 * n)).toString(2).replaceAll("0", "").length);
  expect([multiplications, adds]).toEqual([
    0,
    integers.filter(Boolean).length - 1 + digits.reduce((sum, count) => sum + count - 1, 0),
  ]);
});

test("prefer changes the order, and the limits reject with their reasons", () => {
  const need = { passband: 0.3, stopband: 0.6, attenuationDb: 40 };
  for (const [prefer, figure] of [
    ["latency", "delay"],
    ["flatness", "rippleDb"],
  ]) {
    const figures = adviseFilter({ ...need, prefer }).candidates.map((one) => one[figure]);
    expect(figures).toEqual(figures.toSorted((a, b) => a - b));
  }
  const { candidates, rejected } = adviseFilter({ ...need, linearPhase: true, maxDelay: 10 });
  expect(methodsOf(candidates)).toContain("equiripple");
  expect(candidates.every(({ design }) => design.taps.length <= 21)).toBe(true);
  const reasons = Object.fromEntries(rejected.map(({ method, reason }) => [method, reason]));
  expect(reasons.elliptic).toBe("its phase is not linear");
  expect(reasons.maxflat).toMatch(/^its delay is \d+ samples, and maxDelay is 10$/);
  expect(reasons.multistage).toContain("give down or up");
  expect(adviseFilter({ ...need, maxDelay: 0 }).candidates).toEqual([]);
});

test("a transition too narrow for any FIR filter leaves the recursive ones", () => {
  const { candidates, rejected } = adviseFilter({ passband: 0.7, stopband: 0.70001 });
  expect(methodsOf(candidates)).toEqual(["elliptic"]);
  expect(rejected[0].reason).toMatch(/^needs about \d+ taps/);
});

test("edges that let a rate change alias draw a warning", () => {
  const warnings = [];
  adviseFilter({ passband: 0.4, stopband: 0.8, down: 2, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(["with these edges down 2 aliases into the passband; keep passband + stopband at most 1"]);
});

test.each([
  [{ passband: undefined }, /^passband/],
  [{ stopband: 0.2 }, /^stopband must be above or below/],
  [{ stopband: 4000 }, /give sampleRate/],
  [{ rippleDb: NaN }, /^rippleDb/],
  [{ attenuationDb: 400 }, /^attenuationDb/],
  [{ up: 2, down: 3 }, /^up must be 1 when down is given/],
  [{ down: 1.5 }, /^down/],
  [{ maxDelay: -1 }, /^maxDelay/],
  [{ linearPhase: "yes" }, /^linearPhase/],
  [{ prefer: "speed" }, /cost, latency, flatness/],
])("%o is refused", (change, message) => {
  expect(() => adviseFilter({ passband: 0.2, stopband: 0.3, ...change })).toThrow(message);
});
