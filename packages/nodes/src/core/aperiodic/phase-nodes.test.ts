import { expect, test } from "vitest";
import { expectClose, largestError } from "#testing";
import { patch, signal } from "../operators/fixtures/patch.js";

test("Kramers-Kronig: the aperiodic transform finds the dispersion that the periodic one misses", async () => {
  const lines = [
    [1, 0.2, 0.01],
    [0.6, 0.5, 0.02],
    [0.8, 0.85, 0.008],
  ];
  const partOf = (top) =>
    Array.from({ length: 2001 }, (_, n) =>
      lines.reduce((sum, [a, x0, g]) => sum + (a * g * top(x0 - n / 2000, g)) / ((x0 - n / 2000) ** 2 + g * g), 0),
    );
  const absorption = signal(
    [2001],
    partOf((_, g) => g),
    { sampleRate: 2000 },
  );
  const { ramp, cut, periodic } = await patch(
    { absorption },
    {
      ramp: ["aperiodic-hilbert"],
      cut: ["aperiodic-hilbert", { boundary: "cut" }, { in: "absorption" }],
      periodic: ["analytic-signal", {}, { in: "absorption" }],
    },
  );
  const wanted = partOf((distance) => -distance);
  const errorsOf = (values) => [
    largestError(values.slice(100, 1901), wanted.slice(100, 1901)),
    largestError(values, wanted),
  ];
  expectClose(errorsOf(ramp.re), [0.0013, 0.0068], 1e-4);
  expectClose(errorsOf(periodic.im), [0.066, 0.083], 1e-3);
  expect(cut).toMatchObject({ shape: [1999], sampleRate: 2000, startTime: 1 / 2000 });
});

test("cepstra and band powers are not signals in time, and lose the start and the unit", async () => {
  const x = signal([4], [2, -1, 0, 0], { sampleRate: 10, startTime: 5, channels: [{ name: "Z", unit: "m" }] });
  const { outputs } = await patch(
    { x },
    {
      lags: ["cepstrum", { fftLength: 128 }],
      shifts: ["shiftability", { bank: "haar", levels: 1, shifts: 2 }, { in: "x" }],
    },
  );
  expect(outputs.lags.complex).toMatchObject({ shape: [128], sampleRate: 10, startTime: 0 });
  expect(outputs.lags.real.channels).toEqual([{ name: "Z" }]);
  expectClose(outputs.lags.complex.re.slice(0, 3), [Math.LN2, -0.5, -0.125], 1e-14);
  expect(outputs.shifts.power.sampleRate).toBeUndefined();
  expectClose(outputs.shifts.power.re, [4.5, 2.5, 0.5, 2.5], 1e-14);
  expectClose(outputs.shifts.variation, [2 / 3.5, 2 / 1.5], 1e-14);
});
