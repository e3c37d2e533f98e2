import { expectClose } from "#testing";
import { cepstrum, fft, filter, rfft } from "@subband/core";
import { complex } from "@subband/core/internal";
import { expect, test } from "vitest";
import { frequencyResponse } from "../response/frequency-response.js";
import { minimumPhaseMagnitude } from "./minimum-phase-magnitude.js";
import { pathEffect } from "./path-effect.js";
import { siteEffect } from "./site-effect.js";
import { sourcePulse } from "./source-pulse.js";

const path = { distance: 150, velocity: 4.4, q: 300, sampleRate: 200 };
const gainsAt = (design, frequencies) => frequencyResponse(design, { frequencies }).magnitude;

test("a path of constant Q follows the recursion on its exact cepstrum", () => {
  const a = (150 * 200) / (2 * 300 * 4.4);
  const exact = [Math.exp((-a * Math.PI) / 2) / 150];
  for (let n = 1; n < 512; n++)
    exact.push(exact.reduce((sum, p, m) => sum + ((n - m) % 2) * ((4 * a * p) / (Math.PI * (n - m))), 0) / n);
  const { taps, report, warnings } = pathEffect(path);
  expectClose(taps, exact, 1e-6 * exact[25]);
  expect([report, warnings]).toEqual([{ tStar: 150 / 1320, peakIndex: 25 }, []]);
  expectClose([taps[25]], [1.6644e-4], 1e-8);
  expectClose(
    pathEffect({ ...path, q: [[1, 300]], impedanceRatio: 4 }).taps,
    taps.map((tap) => 2 * tap),
    1e-15,
  );
  expect(pathEffect({ ...path, length: 32 }).warnings[0]).toContain("raise length");
});

test("a table of Q is interpolated in its logarithm and held beyond its ends", () => {
  const design = pathEffect({
    ...path,
    q: [
      [2, 200],
      [10, 800],
    ],
    length: 8192,
  });
  const wanted = [
    [1, 200],
    [6, 400],
    [20, 800],
  ].map(([f, q]) => Math.exp((-Math.PI * f * 150) / (q * 4.4)) / 150);
  expectClose(
    gainsAt(design, [1, 6, 20]).map((gain, i) => gain / wanted[i]),
    [1, 1, 1],
    1e-4,
  );
});

test("a curve of gains is met with minimum phase", () => {
  const points = [
    [1, 1],
    [5, 4],
    [15, 0.25],
  ];
  const design = minimumPhaseMagnitude({ points, sampleRate: 100, length: 2048 });
  expectClose(gainsAt(design, [0, 3, 10, 40]), [1, 2, 1, 0.25], 1e-3);
  expect(design.report.maxErrorDb).toBeLessThan(0.05);
  expectClose(cepstrum(design.taps, { fftLength: 2 ** 15 }).complex.slice(-100), Array(100).fill(0), 1e-8);
  expect(minimumPhaseMagnitude({ points, sampleRate: 100, length: 8 }).warnings[0]).toContain("miss the curve");
  expect(() =>
    minimumPhaseMagnitude({
      points: [
        [1, 1],
        [1, 2],
      ],
    }),
  ).toThrow("points[1][0] must be a number above 1");
  expect(() => minimumPhaseMagnitude({ points: [[0, 0]] })).toThrow("points[0][1] must be a number above 0");
});

test("one soft layer doubles the wave at 0 Hz and resonates at a quarter wavelength", () => {
  const design = siteEffect({ layers: [[20, 200, 1800]], base: [2500, 2500], sampleRate: 100 });
  expectClose(gainsAt(design, [0, 2.5]), [2, (2 * 2500 * 2500) / (200 * 1800)], 1e-11);
  expect(design.report).toMatchObject({ cells: [20], travelDelay: 10 });
  expect(siteEffect({ layers: [[20, 200, 1800]], base: [200, 1800], sampleRate: 100 }).sos).toEqual([
    [2, 0, 0, 1, 0, 0],
  ]);
});

test.each([
  [[7, 12, 42], 0],
  [[60, 150, 200], 0.5],
  [[100, 200, 212], 0],
])("cells %j at incidence %d equal the layer-matrix solution", (cells, incidence) => {
  const media = [
    [180, 1700],
    [420, 1900],
    [900, 2100],
    [2500, 2500],
  ];
  const cosines = media.map(([velocity]) => Math.cos(Math.asin((velocity / 2500) * Math.sin(incidence))));
  const impedances = media.map(([velocity, density], i) => velocity * density * cosines[i]);
  const layers = cells.map((count, i) => [(count * media[i][0]) / (200 * cosines[i]), ...media[i]]);
  const design = siteEffect({ layers, base: media[3], incidence, sampleRate: 100 });
  expect(design.report.cells).toEqual(cells);
  // Measured by running the sections, so that their order counts.
  const size = 2 ** 18;
  const { re, im } = rfft(filter(new Float64Array(size).fill(1, 0, 1), { filter: design }));
  for (let k = 0; k < size / 2; k += 257) {
    const angle = (2 * Math.PI * k) / size;
    let [motion, stress] = [1, 0];
    cells.forEach((count, i) => {
      const [cos, sin] = [Math.cos((angle * count) / 2), Math.sin((angle * count) / 2)];
      [motion, stress] = [motion * cos + (stress * sin) / impedances[i], stress * cos - motion * impedances[i] * sin];
    });
    const exact = complex.divide(
      complex.polar(2, angle * design.report.travelDelay),
      complex.of(motion, -stress / impedances[3]),
    );
    expect(complex.distance(exact, complex.of(re[k], im[k])) / complex.abs(exact)).toBeLessThan(1e-10);
  }
});

test("a site that cannot be modelled is refused, and coarse cells are reported", () => {
  const site = { layers: [[20, 200, 1800]], base: [2500, 2500] };
  expect(() => siteEffect({ ...site, sampleRate: 4000 })).toThrow("at 4000 Hz they are 800");
  expect(() => siteEffect({ ...site, base: [100, 2000], incidence: 0.6 })).toThrow("below 0.5235");
  expect(() => siteEffect({ ...site, layers: [[20, 200]] })).toThrow("[thickness, velocity, density]");
  expect(siteEffect(site).warnings[0]).toContain("takes 0.400 samples");
});

test("the source pulse is symmetric, sums to the moment and has its spectrum", () => {
  const { taps, report, warnings } = sourcePulse({
    moment: 1.65e18,
    corner: 0.29,
    maxFrequency: 32,
    length: 8192,
    sampleRate: 200,
  });
  expect([taps.toReversed(), warnings]).toEqual([taps, []]);
  expectClose([report.peakRate / 1e18, (200 * Math.max(...taps)) / 1e18], [1.492, 1.492], 5e-4);
  expectClose([taps.reduce((sum, tap) => sum + tap) / 1.65e18], [1], 1e-13);
  const { re, im } = fft(sourcePulse({ moment: 1, corner: 2, length: 9, sampleRate: 9 }).taps);
  expectClose(
    [0, 1, 2, 4].map((k) => Math.hypot(re[k], im[k])),
    [1, 0.8, 0.5, 0.2],
    1e-15,
  );
  expect(sourcePulse({ moment: 1, corner: 0.29, sampleRate: 200 }).warnings[0]).toContain("raise length");
});
