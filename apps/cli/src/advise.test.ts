import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readJson, scratchFolder, subband } from "#testing";

const NEED = ["advise", "filter", "--passband", 9000, "--stopband=15000", "--sample-rate", 48000, "--down", 2];

function gainAt(taps, frequency) {
  const part = (wave) => taps.reduce((sum, tap, n) => sum + tap * wave((2 * Math.PI * frequency * n) / 48000), 0);
  return 20 * Math.log10(Math.hypot(part(Math.cos), part(Math.sin)));
}

test("advise filter --json prints the candidates and the rejected, and its winner meets the need", () => {
  const cwd = scratchFolder();
  const { status, stdout } = subband([...NEED, "--linear-phase", "--json", "-o", "best.json", "--plot", "best.svg"], {
    cwd,
  });
  expect(status).toBe(0);
  const advice = JSON.parse(stdout);
  expect(Object.keys(advice)).toEqual(["candidates", "rejected"]);
  expect(advice.rejected).toContainEqual({ method: "elliptic", reason: "its phase is not linear" });
  const [{ method, design }] = advice.candidates;
  expect(method).toBe("half-band");
  const [passing, stopping] = [0, 15000].map((from) =>
    Array.from({ length: 901 }, (_, k) => gainAt(design.taps, from + 10 * k)),
  );
  expect(Math.max(...passing) - Math.min(...passing)).toBeLessThan(0.1);
  expect(Math.max(...stopping)).toBeLessThan(-60);
  expect(readJson(join(cwd, "best.json")).taps).toEqual(design.taps);
  expect(readFileSync(join(cwd, "best.svg"), "utf8")).toContain("half-band");
});

test("without --json it prints a table and the reasons, also when nothing meets the need", () => {
  expect(subband(NEED).stdout).toMatch(/^method +multiplications +adds +delay[^]*\nRejected\n {2}mth-band +needs/);
  const { stdout, stderr } = subband([...NEED, "--max-delay", 0.1]);
  expect(stdout).toMatch(/^No method meets the need[^]*maxDelay is 0.1/);
  expect(stderr).toContain("no method meets the need");
});

test("advise wavelet reads a file and says when a plain wavelet wins", () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, "steps.csv"),
    Array.from({ length: 1024 }, (_, n) => Math.sin(Math.floor(n / 53) ** 2)).join("\n"),
  );
  expect(subband(["advise", "wavelet", "steps.csv"], { cwd }).stdout).toContain("The plain haar wavelet wins");
  const { candidates, rejected } = JSON.parse(
    subband(["advise", "wavelet", "steps.csv", "--goal", "shift-invariance", "--json"], { cwd }).stdout,
  );
  expect(candidates[0].redundancy).toBeGreaterThan(1);
  expect(rejected.map(({ method }) => method)).toContain("sym8 undecimated");
});

test.each([
  [["advise", "filter", "--passband", 0.2], "stopband"],
  [["advise", "filter", "--passband", 3000, "--stopband", 4000], "give sampleRate"],
  [["advise", "wavelet"], "file"],
  [["advise", "window"], "use subband advise filter"],
])("%j is a bad request", (args, message) => {
  const { status, stderr } = subband(args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
