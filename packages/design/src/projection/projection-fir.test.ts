import { expectClose, readJson } from "#testing";
import { fft } from "@subband/core";
import { expect, test } from "vitest";
import { projectionFir } from "./projection-fir.js";

const first = {
  length: 31,
  delay: 12,
  passband: [[-0.1, 0.3]],
  stopband: [
    [-1, -0.2],
    [0.4, 1],
  ],
  passbandRipple: 0.00025,
  stopbandRipple: 0.025,
};
const disc = (center, ripple = 0.025) => ({
  length: [19, 19],
  delay: 9,
  passband: [{ center, radius: 0.3 }],
  stopband: [{ center, radius: 0.5, outside: true }],
  passbandRipple: ripple,
  stopbandRipple: ripple,
});

/** By the definition, for taps of any dimension; 1 is Nyquist. */
function responseAt({ re, im }, [frequency, ...rest]) {
  if (frequency === undefined) return { re, im };
  return re.reduce(
    (sum, _, n) => {
      const inner = responseAt({ re: re[n], im: im[n] }, rest);
      const [cos, sin] = [Math.cos(Math.PI * frequency * n), Math.sin(Math.PI * frequency * n)];
      return { re: sum.re + inner.re * cos + inner.im * sin, im: sum.im + inner.im * cos - inner.re * sin };
    },
    { re: 0, im: 0 },
  );
}
const gainAt = (taps, point) => Math.hypot(...Object.values(responseAt(taps, point)));

function expectMet({ report, params, warnings }) {
  expect([report.feasible, warnings]).toEqual([true, []]);
  expect(report.passbandRipple).toBeLessThan(1.02 * params.passbandRipple);
  expect(report.stopbandRipple).toBeLessThan(1.02 * params.stopbandRipple);
  if (params.phaseTolerance > 0) expect(report.phaseError).toBeLessThan(1.02 * params.phaseTolerance);
}

test("the paper's first mask is impossible, and its compromise has the published sidelobe", () => {
  const published = { ...first, method: "plain", edgeGuard: 0, tolerance: 1e-5 };
  const { taps, report, warnings } = projectionFir(published);
  expectClose(taps, readJson(new URL("fixtures/expected.json", import.meta.url)).taps, 1e-4);
  expect(report).toMatchObject({ feasible: false, converged: true, iterations: 284 });
  expect(report.steps).toHaveLength(284);
  expectClose(
    [report.stopbandRipple / 0.0453, report.passbandRipple / 0.0302, report.groupDelayError / 0.128],
    [1, 1, 1],
    0.02,
  );
  const gains = Array.from({ length: 1401 }, (_, k) => gainAt(taps, [0.4 + k / 1000]));
  const lobes = gains.filter((gain, k) => gain > gains[k - 1] && gain > gains[k + 1]);
  expectClose([20 * Math.log10(Math.max(...lobes))], [-29.25], 0.1);
  expect(warnings).toEqual([expect.stringMatching(/mask is not met: the passband ripple is 0.030/)]);
  expect(projectionFir({ ...published, relaxation: 1.9 }).report.iterations).toBe(168);
});

test("the paper's second mask is met with the defaults, and missed with its own settings", () => {
  const design = projectionFir(disc([-0.1, 0.1]));
  expectMet(design);
  expect(design.report.iterations).toBeLessThan(300);
  expectClose(
    [gainAt(design.taps, [-0.39, 0.1]), gainAt(design.taps, [0.41, 0.1]), gainAt(design.taps, [-0.1, 0.39])],
    [1, 0, 1],
    0.0255,
  );
  const { report } = projectionFir({ ...disc([-0.1, 0.1]), method: "plain", edgeGuard: 0, tolerance: 5e-5 });
  expectClose([report.iterations], [342], 5);
  expectClose([report.violation + 0.025, report.passbandRipple, report.stopbandRipple], [0.051, 0.0592, 0.0365], 5e-4);
});

test("with a tolerance on the phase, a short delay is within reach", () => {
  expectMet(projectionFir({ ...first, passbandRipple: 0.03, stopbandRipple: 0.035, phaseTolerance: 0.03 }));
  expectMet(projectionFir({ ...disc([-0.1, 0.1], 0.04), delay: 6, phaseTolerance: 0.04 }));
});

test("a centred mask gives real symmetric taps", () => {
  const { re, im } = projectionFir(disc([0, 0], 0.04)).taps;
  expectClose(im, Array(361).fill(0), 1e-12);
  expectClose(re, re.flat().reverse(), 1e-12);
});

test("a depth extrapolator follows a curved phase, with a stopband through Nyquist", () => {
  const curve = (f) => Math.PI * Math.sqrt(Math.max(0.25 - f * f, 0));
  const phase = Array.from({ length: 401 }, (_, i) => curve(i / 200 - 1));
  const design = projectionFir({
    length: 25,
    passband: [[-0.4, 0.4]],
    stopband: [[0.7, 1.3]],
    phase,
    passbandRipple: 0.005,
    phaseTolerance: 0.005,
  });
  expectMet(design);
  const angle = curve(0.3) - 12 * Math.PI * 0.3;
  expectClose([responseAt(design.taps, [0.3])].flatMap(Object.values), [Math.cos(angle), Math.sin(angle)], 0.0075);
  expect(design.report.bands.map(({ from, to }) => [from, to])).toEqual([
    [-0.4, 0.4],
    [0.7, 1],
    [-1, -0.7],
  ]);
});

test("a low-latency channel filter in hertz is 54 dB down", () => {
  const design = projectionFir({
    length: 81,
    delay: 16,
    passband: [[2000, 8000]],
    stopband: [
      [-24000, 0],
      [10000, 24000],
    ],
    passbandRipple: 0.02,
    stopbandRipple: 0.002,
    phaseTolerance: 0.02,
    sampleRate: 48000,
  });
  const { re, im } = fft({ shape: [81], ...design.taps }, { length: 4800 });
  expect(20 * Math.log10(Math.max(...re.map((real, k) => Math.hypot(real, im[k])).subarray(1000)))).toBeLessThan(-53.5);
});

test.each([[[5, 7, 6]], [[4, 5, 4, 5]]])("boxes, delays and a phase table keep their axes at length %j", (length) => {
  const centre = [0.5, -0.2, 0, 0.2].slice(0, length.length);
  const box = (half) => centre.map((middle) => [middle - half, middle + half]);
  // A phase that is linear in the first frequency alone: a quarter sample more delay along that axis.
  const table = (axis, value) =>
    axis === length.length
      ? value
      : [0, 1].map((i) => table(axis + 1, axis === 0 ? (Math.PI / 4) * (1 - 2 * i) : value));
  const limits = {
    passbandRipple: 0.1,
    stopbandRipple: 0.2,
    phaseTolerance: 0.1,
    gridFactor: 4,
    edgeGuard: 0,
    tolerance: 1e-6,
  };
  const { taps, delay, report } = projectionFir({
    length,
    passband: [{ box: box(0.1) }],
    stopband: [{ box: box(0.9), outside: true }],
    phase: table(0),
    ...limits,
  });
  expect(report.feasible).toBe(true);
  const angle = -Math.PI * centre.reduce((sum, f, axis) => sum + f * delay[axis], 0.25 * centre[0]);
  expectClose(Object.values(responseAt(taps, centre)), [Math.cos(angle), Math.sin(angle)], 0.15);
  centre.forEach((f, axis) => expect(gainAt(taps, centre.with(axis, f + 1))).toBeLessThan(0.22));
});

test("bad masks are refused by name, and a run can be cancelled", () => {
  const design = (changes) => () => projectionFir({ ...first, ...changes });
  expect(design({ stopband: [[0.3, 1]] })).toThrow("share the frequency");
  expect(design({ passband: [[0.001, 0.002]] })).toThrow("passband holds no point");
  expect(design({ passband: [[0.3, 0.1]] })).toThrow("[low, high], rising");
  expect(design({ passband: [{ centre: [0], radius: 0.1 }] })).toThrow('"center"');
  expect(design({ length: [64, 64, 64] })).toThrow("at most 2^24 points");
  expect(design({ delay: 31 })).toThrow("delay must be a number from 0 to 30");
  expect(design({ phaseTolerance: 0.04 })).toThrow("below 0.0316");
  expect(design({ phase: [1] })).toThrow("at least 2 points");
  expect(design({ onProgress: () => expect.fail("stop") })).toThrow("stop");
  expect(design({ maxIterations: 3 })().report).toMatchObject({ iterations: 3, converged: false });
  expect(
    design({ delay: 15.5, passband: [[0.8, 1.2]], stopband: [[-0.5, 0.5]], maxIterations: 50 })().warnings[0],
  ).toContain("jumps at Nyquist");
});
