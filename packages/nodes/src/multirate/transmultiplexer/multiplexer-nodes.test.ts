import { join } from "node:path";
import { expect, test } from "vitest";
import { expectClose, runPython, scratchFolder, subband, testWithPrograms } from "#testing";
import { randomSymbols } from "@subband/multirate";
import { patch, signal } from "../../core/operators/fixtures/patch.js";

const filters = [{ overlap: 5, rolloff: 0.5 }, [1, 1]];
const stream = (length, sampleRate, seed) =>
  signal([8, length], randomSymbols({ length, seed }).re, { sampleRate, startTime: 2 });

test("wired leaves of mixed rates go through both multiplexers and come back at their own rates", async () => {
  const sources = { a: stream(20, 100, 1), b: stream(20, 100, 2), c: stream(40, 200, 3) };
  const { line, fast, again, tree } = await patch(sources, {
    bank: ["vsb-bank", {}, {}],
    tree: ["tree-multiplex", { filters }, { u00: "a", u01: "b", u1: "c" }],
    line: ["vsb-multiplex", {}, { in: "tree", bank: "bank" }],
    rows: ["vsb-demultiplex"],
    leaves: ["tree-demultiplex", { filters, leaves: ["u00", "u01", "u1"] }],
    again: ["tree-multiplex", { filters }],
    fast: ["gain", {}, { in: "leaves.u1" }],
  });
  expect(line).toMatchObject({ shape: [87 * 4 + 88], sampleRate: 1600, startTime: 2 });
  expect(fast).toMatchObject({ shape: [8, 40], sampleRate: 200, startTime: 2 });
  expectClose(fast.re, sources.c.re, 0.06);
  expect(again).toMatchObject({ shape: tree.shape, sampleRate: 400 });
  const clash = { tree: ["tree-multiplex", { filters }, { u0: "a", u1: "c" }] };
  await expect(patch(sources, clash)).rejects.toThrow("u1 is at 200 Hz, but beside u0 at 100 Hz it must be at 100 Hz");
});

test("channels can stand for the carriers", async () => {
  const rows = stream(10, 100, 1);
  const [a, b] = await Promise.all(
    [rows, { ...rows, channels: Array(8).fill({}) }].map(async (x) => (await patch({ x }, { y: ["vsb-multiplex"] })).y),
  );
  expect(b).toEqual(a);
});

testWithPrograms(["python:numpy"], "NumPy's leaves go through the command and back", () => {
  const cwd = scratchFolder();
  const script =
    "import numpy as np\nr = np.random.default_rng(1)\nnp.savez(given, **{k: r.choice([-1., 1.], (8, n)) for k, n in [('u00', 30), ('u01', 30), ('u1', 60)]})\nresult = 0";
  runPython(script, join(cwd, "leaves.npz"));
  const tree = ["--filters", JSON.stringify(filters)];
  for (const args of [
    ["design", "vsb-bank", "--phase", "minimum", "-o", "bank.json"],
    ["apply", "tree-multiplex", "leaves.npz", ...tree, "-o", "rows.npz"],
    ["apply", "vsb-multiplex", "rows.npz", "--bank", "bank.json", "-o", "line.npy"],
    ["apply", "vsb-demultiplex", "line.npy", "--bank", "bank.json", "-o", "soft.npz"],
    ["apply", "tree-demultiplex", "soft.npz", ...tree, "--leaves", "u00,u01,u1", "-o", "back.npz"],
  ]) {
    expect(subband(args, { cwd })).toMatchObject({ status: 0 });
  }
  const errors = runPython(
    "import numpy as np\na, b = (np.load(path) for path in given)\nresult = {k: abs(a[k] - b[k]).max() for k in b.files}",
    ["leaves.npz", "back.npz"].map((name) => join(cwd, name)),
  );
  expect(Object.keys(errors)).toEqual(["u00", "u01", "u1"]);
  expect(Math.max(...Object.values(errors))).toBeLessThan(0.06);
});
