import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { pywavelets } from "../dwt/fixtures/cases.js";
import { dwt, idwt, wavelet, waveletNames } from "../index.js";

const exact = waveletNames().filter((name) => name !== "dmey");

test("the names are PyWavelets'", () => {
  expect(exact.toSorted()).toEqual(Object.keys(pywavelets.families).sort());
});

test("every exact family takes sin(n^2) through a periodised level and back within 1e-14", () => {
  const x = Float64Array.from({ length: 256 }, (_, n) => Math.sin(n * n));
  for (const name of exact) {
    expectClose(idwt(dwt(x, { bank: name, levels: 1, mode: "periodization" })), x, 1e-14);
    const { report, warnings } = wavelet({ name });
    expect(report.reconstructionError, name).toBeLessThan(1e-15);
    expect(report.orthogonal, name).toBe(/^(haar|db|sym|coif|\w+1\.1)/.test(name));
    expect(warnings).toEqual([]);
  }
});

test("db2 has its closed form", () => {
  // Evaluating the closed form in doubles rounds four times.
  const r = Math.sqrt(3);
  expectClose(
    wavelet({ name: "db2" }).synthesis[0].taps,
    [1 + r, 3 + r, 3 - r, 1 - r].map((tap) => tap / Math.sqrt(32)),
    2 * Number.EPSILON,
  );
});

test("the discrete Meyer filter follows Meyer's response, and says that it is approximate", () => {
  const { synthesis, warnings } = wavelet({ name: "dmey" });
  const gain = (w) => synthesis[0].taps.reduce((sum, tap, n) => sum + tap * Math.cos(w * Math.PI * (n - 30)), 0);
  expect(synthesis[0].taps).toHaveLength(62);
  expectClose([0, 0.3, 0.5, 0.7, 1].map(gain), [Math.SQRT2, Math.SQRT2, 1, 0, 0], 1e-4);
  expect(warnings).toEqual([expect.stringContaining("dmey reconstructs only approximately")]);
});

test("a user's filters are accepted, and their error is measured", () => {
  const rounded = wavelet({ lowpass: [-0.1294, 0.2241, 0.8365, 0.483] });
  expect(rounded.report.reconstructionError).toBeGreaterThan(1e-6);
  expect(rounded.report.reconstructionError).toBeLessThan(1e-4);
  expect(rounded.warnings).toHaveLength(1);
  const scaled = (taps) => taps.map((tap) => tap * Math.SQRT2);
  const legall = wavelet({
    lowpass: scaled([-1 / 8, 1 / 4, 3 / 4, 1 / 4, -1 / 8]),
    synthesisLowpass: scaled([1 / 4, 1 / 2, 1 / 4]),
  });
  expect(legall.report).toMatchObject({ linearPhase: true, orthogonal: false });
  const [analysis, synthesis] = [legall.analysis, legall.synthesis].map((filters) => filters.map(({ taps }) => taps));
  expectClose(
    analysis,
    wavelet({ name: "bior2.2" }).analysis.map(({ taps }) => taps),
    1e-15,
  );
  expect(wavelet({ analysis, synthesis }).synthesis).toEqual(legall.synthesis);
  expect(() => wavelet({ name: "db2", lowpass: [1, 1] })).toThrow("got name and lowpass");
});
