import { readFileSync } from "node:fs";
import { join } from "node:path";
import { standardPlugins } from "@subband/nodes";
import { expect, test } from "vitest";
import { expectClose, scratchFolder, subband } from "#testing";

const json = (args, options) => JSON.parse(subband(args, options).stdout);

test("design prints a summary, or JSON on request, and warns on stderr", () => {
  expect(subband(["design", "maxflat-halfband"]).stdout).toMatch(
    /FIR filter, 11 taps, delay 5 samples\nFrequencies are normalised/,
  );
  const { taps } = json(["design", "maxflat-halfband", "--order=10", "--delay", "3", "--format", "json"]);
  expectClose(
    taps,
    [-7, 0, 105, 256, 210, 0, -70, 0, 21, 0, -3].map((tap) => tap / 512),
    1e-14,
  );
  expect(subband(["design", "maxflat-halfband", "--order", "22", "--delay", "3"]).stderr).toMatch(
    /^warning: .*peaks at 4.08/,
  );
});

test("apply takes a design from a file or a list, further inputs by flag, and a switch before its input", () => {
  const cwd = scratchFolder();
  subband(["design", "maxflat-halfband", "--order", "2", "-o", "h.json"], { cwd });
  subband(["apply", "impulse", "--length", "4", "--position", "1", "--sample-rate", "8", "-o", "x.npz"], { cwd });
  expect(json(["apply", "filter", "x.npz", "--filter", "h.json", "--json"], { cwd }).out).toMatchObject({
    re: [0, 0.25, 0.5, 0.25],
    sampleRate: 8,
  });
  expect(json(["apply", "filter", "--centered", "x.npz", "--filter", "[1,2,-3]", "--json"], { cwd }).out.re).toEqual([
    1, 2, -3, 0,
  ]);
  expect(json(["apply", "mix", "x.npz", "--in2", "x.npz", "--gains", "2,-0.5", "--json"], { cwd }).out.re).toEqual([
    0, 1.5, 0, 0,
  ]);
});

test("a transform and its inverse go through a file", () => {
  const cwd = scratchFolder();
  const { re } = json(["apply", "noise", "--length", "37", "-o", "x.npy", "--json"], { cwd }).out;
  subband(["apply", "dwt", "x.npy", "--bank", "db2", "--levels", "2", "-o", "bands.npz"], { cwd });
  expectClose(json(["apply", "idwt", "bands.npz", "--bank", "db2", "--json"], { cwd }).out.re, re, 1e-14);
});

test.each([
  [["design", "maxflat-halfbnd"], 2, 'did you mean "maxflat-halfband"?'],
  [["design", "maxflat-halfband", "--oder", "6"], 2, "Did you mean --order?"],
  [["design", "maxflat-halfband", "--delay", "11"], 2, "delay must be an odd integer from 1 to 9, got 11"],
  [["design", "window-fir"], 2, "cutoff is required"],
  [["apply", "upfirdn", "-o", "y.wav"], 2, "upfirdn needs an input"],
  [["apply", "tones"], 2, "add -o <file>"],
  [["run", "none.subband.json"], 2, "cannot read none.subband.json: there is no such file"],
  [["run", "x.json", "--threads", "0"], 2, "an integer from 1 to 256"],
  [["rn"], 2, "Did you mean run?"],
  [["convert", "none.wav", "y.npy"], 1, "none.wav"],
])("subband %j ends with status %i and says why", (args, status, message) => {
  const result = subband(args, { cwd: scratchFolder() });
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(result.stderr.trimEnd().split("\n").length).toBeLessThanOrEqual(2);
});

test("the catalogue and each node's help come from the definitions", () => {
  const ids = json(["nodes", "--json"]).map(({ id }) => id);
  expect(ids).toEqual(expect.arrayContaining(standardPlugins.flatMap(({ nodes }) => nodes.map(({ id }) => id))));
  expect(subband(["design", "maxflat-halfband", "--help"]).stdout.replace(/\s+/g, " ")).toContain(
    "--order <value> One less than the number of taps (an even integer from 2 to 200; default 10)",
  );
});

test("no node has a parameter that the command's own flags would hide", () => {
  const taken = ["output", "json", "threads", "blockSize", "timing", "plot", "plugin", "debug", "help", "version"];
  const clashes = standardPlugins.flatMap(({ nodes }) =>
    nodes.flatMap(({ id, params }) => taken.filter((name) => name in params).map((name) => `${id}.${name}`)),
  );
  expect(clashes).toEqual([]);
});

test("design draws its response to a file", () => {
  const folder = scratchFolder();
  expect(
    subband(["design", "window-fir", "--cutoff", "1000", "--sample-rate", "8000", "--plot", join(folder, "h.svg")])
      .status,
  ).toBe(0);
  expect(readFileSync(join(folder, "h.svg"), "utf8")).toMatch(/Gain \(dB\).*Frequency \(Hz\)/);
});
