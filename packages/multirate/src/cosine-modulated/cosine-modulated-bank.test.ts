import { upfirdn } from "@subband/core";
import { frequencyResponse } from "@subband/design";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { cosineModulatedBank } from "./cosine-modulated-bank.js";

/** Sends an impulse at each phase through every band and back. */
function impulseError({ analysis, synthesis, decimation: [bands] }) {
  let worst = 0;
  for (let phase = 0; phase < bands; phase++) {
    const x = new Float64Array(bands).fill(1, phase, phase + 1);
    const parts = analysis.map(({ taps }, band) =>
      upfirdn(upfirdn(x, { filter: taps, down: bands }), { filter: synthesis[band].taps, up: bands }),
    );
    const peak = phase + analysis[0].origin + synthesis[0].origin;
    for (const n of parts[0].keys())
      worst = Math.max(worst, Math.abs(parts.reduce((sum, part) => sum + part[n], 0) - Number(n === peak)));
  }
  return worst;
}

const sumOf = ({ taps }) => taps.reduce((sum, tap) => sum + tap, 0);

test.each([
  [2, 1],
  [2, 4],
  [3, 2],
  [5, 4],
  [8, 4],
  [8, 16],
  [32, 8],
])("%i bands with overlap %i reconstruct to rounding, with a constant wholly in band 0", (bands, overlap) => {
  const bank = cosineModulatedBank({ bands, overlap });
  expect(impulseError(bank)).toBeLessThan(1e-14);
  expectClose(
    bank.analysis.map(sumOf),
    bank.analysis.map((_, band) => (band === 0 ? Math.sqrt(bands) : 0)),
    1e-13,
  );
  expect(JSON.parse(JSON.stringify(bank))).toEqual(bank);
});

test("overlap 1 is the modulated lapped transform, with its sine window", () => {
  const expected = Array.from(
    { length: 16 },
    (_, n) => 0.5 * Math.sin((Math.PI * (n + 0.5)) / 16) * Math.cos((Math.PI / 16) * (n - 7.5) + Math.PI / 4),
  );
  expectClose(cosineModulatedBank({ bands: 8, overlap: 1 }).analysis[0].taps, expected, 1e-14);
});

test.each([
  [true, 4, 37],
  [true, 8, 60],
  [false, 4, 50],
  [false, 8, 100],
])("exact %s with overlap %i reaches %i dB, and the report is true", (exact, overlap, decibels) => {
  const bank = cosineModulatedBank({ bands: 8, overlap, exact });
  expect(bank.report.reconstructionError).toBeCloseTo(impulseError(bank), 13);
  expect(bank.report.attenuationDb).toBeGreaterThan(decibels);
  expect(sumOf(bank.analysis[0])).toBeCloseTo(Math.sqrt(8), 13);
  const { frequency, magnitude } = frequencyResponse(bank.analysis[3].taps);
  const leak = Math.max(...magnitude.filter((_, k) => Math.abs(frequency[k] - 3.5 / 8) >= 1 / 8));
  // A band is two shifted copies of the prototype, and the far one adds a little.
  expect(Math.abs(20 * Math.log10(Math.sqrt(8) / leak) - bank.report.attenuationDb)).toBeLessThan(2);
});

test("bad settings are named", () => {
  expect(() => cosineModulatedBank({ bands: 1 })).toThrow("bands must be an integer from 2 to 256, got 1");
  expect(() => cosineModulatedBank({ overlap: NaN })).toThrow("overlap must be an integer from 1 to 16, got NaN");
  expect(cosineModulatedBank({ bands: 5, overlap: 8 }).warnings[0]).toMatch("odd number of bands");
});
