import { expectClose, randomSamples, readJson } from "#testing";
import { fft } from "@subband/core";
import { expect, test } from "vitest";
import { namedBank } from "../families/named-bank.js";
import { dwt, idwt } from "../index.js";
import { complexSymmetricWavelet } from "./complex-symmetric-wavelet.js";

const lowpassOf = (options) => complexSymmetricWavelet(options).synthesis[0].taps;

test("three moments give Lawton's filter, and five the known nearly linear one", () => {
  const mirrored = (half) => [...half, ...half.toReversed()].map((value) => (value * Math.SQRT2) / 64);
  const r = Math.sqrt(15);
  expectClose(lowpassOf({}), { re: mirrored([-3, 5, 30]), im: mirrored([-r, -r, 2 * r]) }, 1e-15);
  expectClose(lowpassOf({ moments: 5 }), readJson(new URL("fixtures/expected.json", import.meta.url)), 1e-11);
});

test.each(["symmetric", "near-linear"])(
  "every %s wavelet is orthogonal, symmetric and has Daubechies' magnitude",
  (phase) => {
    const magnitudeOf = (taps) => {
      const { re, im } = fft(taps, { length: 128 });
      return re.map((real, k) => Math.hypot(real, im[k]));
    };
    const x = randomSamples(128);
    for (let moments = 3; moments <= 31; moments += 2) {
      const bank = complexSymmetricWavelet({ moments, phase });
      const { re, im } = bank.synthesis[0].taps;
      expect(bank.report.orthogonalityError).toBeLessThan(1e-13);
      expect({ re: re.toReversed(), im: im.toReversed() }).toEqual({ re, im });
      expectClose(
        magnitudeOf({ shape: [2 * moments], re, im }),
        magnitudeOf(namedBank(`db${moments}`).synthesis[0].taps),
        1e-13,
      );
      expectClose(idwt(dwt(x, { bank, levels: 1 })), x, 1e-13);
    }
  },
);

test("alternating the zeros straightens the phase; even moments are refused", () => {
  expect(complexSymmetricWavelet({ moments: 9, phase: "symmetric" }).report.phaseError).toBeCloseTo(1.744, 2);
  expect(complexSymmetricWavelet({ moments: 9 }).report.phaseError).toBeCloseTo(0.503, 2);
  expect(() => complexSymmetricWavelet({ moments: 4 })).toThrow("moments must be odd, from 3 to 31");
});
