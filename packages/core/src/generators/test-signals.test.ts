import { expect, test } from "vitest";
import { ecg, seismicArrival, testImage, testVolume } from "../index.js";
import { IMAGE_PATTERNS, VOLUME_PATTERNS } from "./test-image.js";

test("images and volumes are integers from 0 to 255, in the shape asked for", () => {
  const pictures = [
    ...IMAGE_PATTERNS.map((pattern) => [testImage({ pattern, width: 31, height: 20 }), [20, 31]]),
    ...VOLUME_PATTERNS.map((pattern) => [testVolume({ pattern, width: 9, height: 8, depth: 7 }), [7, 8, 9]]),
  ];
  for (const [{ shape, re }, expected] of pictures) {
    expect(shape).toEqual(expected);
    expect(re.every((value) => Number.isInteger(value) && value >= 0 && value <= 255)).toBe(true);
    expect(new Set(re).size).toBeGreaterThan(1);
  }
  expect(() => testImage({ width: 0 })).toThrow("width must be an integer from 1");
});

test("the texture's neighbours correlate by 0.95", () => {
  const values = testImage({ pattern: "texture" }).re.map((value) => value - 127.5);
  const at = (lag) => values.slice(lag).reduce((sum, value, i) => sum + value * values[i], 0);
  for (const lag of [1, 256]) expect(at(lag) / at(0)).toBeCloseTo(0.95, 1);
});

test("the ECG beats at its heart rate", () => {
  const x = ecg({ heartRate: 90, variability: 0 });
  const peaks = [...x.keys()].filter((n) => x[n] > 0.8 && x[n] >= x[n - 1] && x[n] > x[n + 1]);
  expect(peaks).toEqual(Array.from({ length: 15 }, (_, beat) => 120 + 240 * beat));
});

test("a seismic trace is silent up to its onset, and largest in its S wave", () => {
  const x = seismicArrival({ onset: 10, shearDelay: 8 }).map(Math.abs);
  expect(x).toHaveLength(6000);
  expect(x.findIndex((value) => value > 0)).toBe(1001);
  expect(Math.floor(x.indexOf(Math.max(...x)) / 100)).toBe(18);
});
