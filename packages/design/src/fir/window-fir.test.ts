import { expect, test } from "vitest";
import { expectClose, readJson } from "#testing";
import { frequencyResponse } from "../response/frequency-response.js";
import { windowFir } from "./window-fir.js";

test("the taps are those of SciPy's firwin", () => {
  for (const { options, taps } of readJson(new URL("fixtures/window-fir.json", import.meta.url))) {
    expectClose(windowFir(options).taps, taps, 1e-14);
  }
});

test("the report finds the textbook 53 dB and 6.6 / length transition of a Hamming design", () => {
  const { attenuationDb, bands } = windowFir({ length: 201, cutoff: 0.4 }).report;
  expect(Math.abs(attenuationDb - 53.5)).toBeLessThan(1);
  expect((bands[1].from - bands[0].to) * 201).toBeCloseTo(6.6, 0);
});

test.each([15, 60, 120, 200])("a Kaiser design sized for %i dB reaches it", (attenuationDb) => {
  const design = windowFir({ cutoff: [1000, 2000], attenuationDb, transitionWidth: 200, sampleRate: 8000 });
  const { frequency, magnitudeDb } = frequencyResponse(design, { points: 16385 });
  const stopped = magnitudeDb.filter((_, k) => frequency[k] <= 900 || frequency[k] >= 2100);
  expect(Math.max(...stopped)).toBeLessThanOrEqual(-attenuationDb);
});

test("what cannot work is refused, and a blurred cutoff is warned of", () => {
  expect(() => windowFir({ length: 32, cutoff: 0.5, response: "highpass" })).toThrow(/odd.*got 32/);
  expect(() => windowFir({ cutoff: 5000, sampleRate: 8000 })).toThrow("below 4000 (Nyquist), got 5000");
  expect(() => windowFir({ cutoff: NaN })).toThrow("got NaN");
  expect(() => windowFir({ cutoff: [0.5, 0.2] })).toThrow("rising");
  expect(() => windowFir({ cutoff: 0.5, response: "bandpass" })).toThrow("two frequencies");
  expect(() => windowFir({ length: 2, cutoff: 0.5, window: "hann" })).toThrow("long enough");
  expect(windowFir({ length: 11, cutoff: 0.01 }).warnings[0]).toContain("too few");
});
