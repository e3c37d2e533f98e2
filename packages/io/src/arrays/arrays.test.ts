import { join } from "node:path";
import { expect, test } from "vitest";
import { runPython, scratchFolder, testWithPrograms } from "#testing";
import { load, loadFile, roundTrip, save, saveFile, signal } from "../fixtures/files.js";

const stereo = signal(
  [
    [1, 2, 3],
    [4, 5, 6.5],
  ],
  { sampleRate: 100, startTime: 0.25, epoch: 1e9, channels: [{ name: "é", unit: "V" }, { name: "b" }] },
);
const transform = {
  kind: "transform",
  method: "dwt",
  settings: { bank: "db2" },
  shape: [4],
  detail1: Float64Array.of(1, 2),
  approx: { shape: [2, 1], re: Float32Array.of(3, 4), im: Float32Array.of(5, 6) },
  timing: { detail1: { offset: 0.5, step: 2 } },
  source: { sampleRate: 8, startTime: 0, channels: [{}] },
};
const table = {
  kind: "table",
  columns: [
    { name: "frequency", unit: "Hz", values: Float64Array.of(0, 1) },
    { name: "a/b", values: Float64Array.of(-Infinity, -0) },
    { name: "label", values: ["x", "y"] },
  ],
};
const filters = [
  { taps: [0.5, 0.5], origin: 1 },
  { taps: { re: [1, 0], im: [0, 1] }, origin: 0 },
];
const bank = { kind: "bank", analysis: filters, synthesis: filters, decimation: [2, 2], report: { moments: 1 } };
const values = {
  stereo,
  transform,
  table,
  bank,
  segments: [stereo, { ...stereo, startTime: 9 }],
  iir: { kind: "iir", sos: [[1, 2, 1, 1, 0.1, 0.2]] },
  number: 0.1,
  record: { snr: 3, ok: true, note: "n" },
};

for (const format of ["npz", "mat", "json"]) {
  test.each(Object.keys(values))(`${format} gives back %s whole`, async (name) => {
    const value =
      name === "transform" && format === "json" ? { ...transform, approx: Float64Array.of(3) } : values[name];
    expect(await roundTrip(value, `a.${format}`)).toEqual(value);
  });
}

testWithPrograms(["python:scipy"], "NumPy and SciPy find the arrays by name, and no others", async () => {
  const folder = scratchFolder();
  await saveFile(stereo, join(folder, "a.npz"), { more: { snr: 3 } });
  await saveFile(transform, join(folder, "b.npz"));
  await saveFile([signal([[1]]), signal([[2, 3]])], join(folder, "c.npz"));
  await saveFile(stereo, join(folder, "d.npy"));
  await saveFile(stereo, join(folder, "e.mat"), { name: "2 x" });
  await saveFile(transform, join(folder, "f.mat"));
  const script = `import numpy as np, os, scipy.io
os.chdir(given)
show = lambda items: {k: [str(v.dtype), (v.real + 10 * v.imag).tolist()] for k, v in items.items() if k[0] != "_" and k != "subband"}
result = [show(np.load(f + ".npz")) for f in "abc"] + [np.load("d.npy")] + [show(scipy.io.loadmat(f)) for f in "ef"]`;
  const rows = [
    [1, 2, 3],
    [4, 5, 6.5],
  ];
  expect(runPython(script, folder)).toEqual([
    { out: ["float64", rows], snr: ["float64", 3], sampleRate: ["float64", 100] },
    {
      detail1: ["float64", [1, 2]],
      approx: ["complex64", [[53], [64]]],
      shape: ["int64", [4]],
      sampleRate: ["float64", 8],
    },
    { out0: ["float64", [1]], out1: ["float64", [2, 3]] },
    rows,
    { x2_x: ["float64", rows], sampleRate: ["float64", [[100]]] },
    {
      detail1: ["float64", [[1, 2]]],
      approx: ["complex64", [[53], [64]]],
      shape: ["float64", [[4]]],
      sampleRate: ["float64", [[8]]],
    },
  ]);
});

testWithPrograms(["python:numpy"], "NPY of every numeric type, byte order and layout reads the same", async () => {
  const script = `import numpy as np
result = []
for t in "u1 i1 u2 i2 u4 i4 u8 i8 f2 f4 f8 c8 c16".split():
  for order in "<>":
    for layout in "CF":
      x = np.arange(24).reshape(2, 3, 4) - (0 if t[0] == "u" else 5)
      result.append([t, f"{given}/{len(result)}.npy"])
      np.save(result[-1][1], np.array(x + 2j * x if t[0] == "c" else x, dtype=order + t, order=layout))`;
  for (const [type, path] of runPython(script, scratchFolder())) {
    const { value } = await loadFile(path);
    const wanted = Array.from({ length: 24 }, (_, i) => i - (type[0] === "u" ? 0 : 5));
    expect([value.shape, value.channels.length, [...value.re]]).toEqual([[2, 3, 4], 1, wanted]);
    expect(value.im && [...value.im]).toEqual(type[0] === "c" ? wanted.map((part) => 2 * part) : undefined);
    expect(value.re instanceof Float32Array).toBe(["f2", "f4", "c8"].includes(type));
  }
});

testWithPrograms(["python:scipy"], "other programs' archives become signals, named arrays and designs", async () => {
  const folder = scratchFolder();
  runPython(
    `import numpy as np, os, scipy.io
os.chdir(given)
np.savez_compressed("a.npz", out=np.ones((2, 5)), sampleRate=50, note="text")
np.savez("b.npz", approx=[1.0], detail1=[2.0], shape=[2])
np.save("objects.npy", np.array([{}]))
scipy.io.savemat("c.mat", {"y": np.arange(10.0).reshape(5, 2), "Fs": 8000, "cells": np.array([[], "a"], dtype=object)}, do_compression=True)
scipy.io.savemat("d.mat", {"s": {"x": np.arange(24, dtype="i2").reshape(2, 3, 4)}})
scipy.io.savemat("e.mat", {"SOS": [[1, 2, 1, 2, 1, 0.5]], "G": [[0.5], [4]]})
np.save("f.npy", [[1, 2, 1, 1, 0.5, 0.25]])
np.savez("g.npz", b=[1, 1], a=[2, 1])
result = None`,
    folder,
  );
  const open = (name, options) => loadFile(join(folder, name), options);
  expect(await open("a.npz")).toMatchObject({
    value: { shape: [2, 5], channels: [{}, {}], sampleRate: 50 },
    warnings: [expect.stringContaining("note.npy")],
  });
  expect((await open("b.npz")).value).toMatchObject({ kind: "transform", shape: [2], approx: Float64Array.of(1) });
  await expect(open("b.npz", { array: "x" })).rejects.toThrow("one of approx, detail1, shape");
  await expect(open("objects.npy")).rejects.toThrow("the array's type is |O");
  expect(await open("c.mat")).toMatchObject({
    value: { shape: [2, 5], sampleRate: 8000, re: Float64Array.of(0, 2, 4, 6, 8, 1, 3, 5, 7, 9) },
    warnings: [expect.stringContaining("cells")],
  });
  expect((await open("d.mat", { array: "s_x" })).value).toMatchObject({
    shape: [2, 3, 4],
    storedAs: "int16",
    re: new Float64Array(24).map((_, i) => i),
  });
  const sections = async (name) => (await open(name, { as: "design" })).value.sos;
  expect(await Promise.all(["e.mat", "f.npy", "g.npz"].map(sections))).toEqual([
    [[1, 2, 1, 1, 0.5, 0.25]],
    [[1, 2, 1, 1, 0.5, 0.25]],
    [[0.5, 0.5, 0, 1, 0.5, 0]],
  ]);
});

test("a header that claims more than the file holds is refused before anything is allocated", async () => {
  const text = Buffer.from((await save(stereo, "a.npy")).bytes).toString("latin1");
  const claim = Buffer.from(text.replace("(2, 3), }         ", "(2000000, 300000)}"), "latin1");
  await expect(load(claim)).rejects.toThrow("at byte 128 is cut short: its shape 2000000 x 300000");
  const zip = Buffer.from((await save(stereo, "a.npz")).bytes);
  zip.writeUInt32LE(4.1e9, zip.indexOf("PK\x01\x02") + 24);
  await expect(load(zip)).rejects.toThrow("the limit is 4000000000");
});

test("JSON that is not what its kind says is refused by field", async () => {
  const open = (text) => load(text, { fileName: "a.json" });
  await expect(open('{"kind":"iir","sos":[[1,2]]}')).rejects.toThrow("sos must be rows of");
  await expect(open('{"kind":"signal","shape":[3],"re":[1]}')).rejects.toThrow("needs 3 values");
  await expect(open('{\n"a": 1,,}')).rejects.toThrow("line 2");
  expect((await open("\uFEFF[[1, 2], [3, 4]]")).value.shape).toEqual([2, 2]);
});
