import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { filter } from "@subband/core";
import { expect, test } from "vitest";
import { expectClose, randomSamples, runProgram, runPython, scratchFolder, testWithPrograms } from "#testing";
import { load } from "../fixtures/files.js";
import { exportDesign } from "../index.js";

const fir = { kind: "fir", taps: [1.25, 0.1 + 0.2, -1 / 3, 1e-20, -0] };
// A narrow lowpass, with all of its gain in the first section, where Q15 could not hold it.
const iir = {
  kind: "iir",
  sos: [
    [4e-5, 8e-5, 4e-5, 1, -1.7, 0.725],
    [1, 2, 1, 1, -1.85, 0.877],
  ],
};
const R = Math.SQRT2;
/** The 5/3 bank, with filters of unequal lengths. */
const bank = {
  kind: "bank",
  analysis: [
    { taps: [-1, 2, 6, 2, -1].map((tap) => (tap * R) / 8), origin: 2 },
    { taps: [1, -2, 1].map((tap) => (tap * R) / 4), origin: 2 },
  ],
  synthesis: [
    { taps: [1, 2, 1].map((tap) => (tap * R) / 4), origin: 1 },
    { taps: [1, 2, -6, 2, 1].map((tap) => (tap * R) / 8), origin: 1 },
  ],
  decimation: [2, 2],
};
const plane = {
  kind: "fir",
  taps: {
    re: [
      [1, 2, 3],
      [4, 5, 6],
    ],
    im: [
      [0, 0, 0],
      [0, 0, 1],
    ],
  },
};
const x = randomSamples(200).map((value) => Math.round(value * 8192) / 32768);
const GCC = [
  "-std=c99",
  "-Wall",
  "-Wextra",
  "-pedantic",
  "-Werror",
  "-I",
  fileURLToPath(new URL("fixtures", import.meta.url)),
];

function runC(headers, body) {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, "main.c"),
    `${headers.join("")}\n#include <stdio.h>\nint main(void) {\n${body}\nreturn 0;\n}\n`,
  );
  runProgram("gcc", [...GCC, "-fsanitize=undefined", "-fno-sanitize-recover", "main.c", "-o", "main"], { cwd });
  return runProgram(join(cwd, "main"), [])
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number));
}

for (const format of ["c", "cmsis"]) {
  for (const design of [fir, iir]) {
    testWithPrograms(
      ["gcc"],
      `the ${format} header of ${design.kind} compiles, and filters as we do in each number type`,
      () => {
        // A rounding error of one unit passes through the sections' feedback, whose gain is about 40.
        const types = {
          double: ["double", 1, 1e-14],
          float: ["float", 1, 1e-5],
          q15: ["int16_t", 2 ** 15, 60 / 2 ** 15],
          q31: ["int32_t", 2 ** 31, 60 / 2 ** 31],
        };
        const headers = Object.keys(types).map((numberType) =>
          exportDesign(design, { format, numberType, name: `f ${numberType}`, onWarning: () => undefined }),
        );
        const runs = Object.entries(types).map(
          ([
            type,
            [sample, scale],
          ]) => `{ ${sample} x[] = {${x.map((value) => value * scale).join()}}, y[200]; f_${type}_state s; f_${type}_reset(&s);
          f_${type}_process(&s, x, y, 7); f_${type}_process(&s, x + 7, y + 7, 193);
          for (int n = 0; n < 200; n++) { printf("%.17g ", y[n] / ${scale}.0); } puts(""); }`,
        );
        const outputs = runC(
          [
            format === "cmsis" ? '#include "arm_math.h"\n' : "",
            ...headers.map((header) => header.replace('#include "arm_math.h"', "")),
          ],
          runs.join("\n"),
        );
        Object.values(types).forEach(([, scale, tolerance], i) =>
          expectClose(outputs[i], filter(x, { filter: design }), design === fir && scale > 1 ? 4 / scale : tolerance),
        );
      },
    );
  }
}

testWithPrograms(["gcc"], "C constants are exact, fixed point saturates, and any design or name compiles", () => {
  const taps = [...randomSamples(50)].map((tap, i) => tap * 10 ** (i - 40));
  const hostile = { ...plane, method: "*/ x /* ??/\n#error\\", warnings: ["*/"] };
  const headers = [
    exportDesign({ kind: "fir", taps }, { format: "c", name: "d" }),
    exportDesign({ kind: "fir", taps }, { format: "c", name: "f", numberType: "float", onWarning: () => undefined }),
    exportDesign({ kind: "fir", taps: [-1, -1, -1, -1] }, { format: "c", name: "q", numberType: "q31" }),
    exportDesign(hostile, { format: "c" }),
    exportDesign({ kind: "trees", trees: [bank, bank] }, { format: "c", name: "9 */", numberType: "q15" }),
  ].map((header) => `#pragma GCC diagnostic ignored "-Wunused-const-variable"\n${header}`);
  const print = (array) => `for (int n = 0; n < 50; n++) { printf("%.17g ", ${array}[n]); } puts("");`;
  const saturate = 'q_state s; q_reset(&s); for (int n = 0; n < 4; n++) printf("%d ", q_step(&s, INT32_MIN));';
  expect(runC(headers, print("d_taps") + print("f_taps") + saturate)).toEqual([
    taps,
    taps.map(Math.fround),
    new Array(4).fill(2 ** 31 - 1),
  ]);
});

testWithPrograms(
  ["python:scipy", "python:pywt"],
  "the Python runs, holds the exact coefficients, and filters as we do",
  () => {
    const undelayed = { ...bank, synthesis: bank.synthesis.map(({ taps, origin }) => ({ taps, origin: origin - 2 })) };
    const sources = [[{ ...fir, method: "coding: utf-7\nraise" }], [iir], [plane], [bank], [undelayed, "pywt"]].map(
      ([design, format = "python"]) => exportDesign(design, { format }),
    );
    const script = `import numpy as np, pywt
fir, iir, plane, bank, wavelet = scopes = [{} for _ in given["sources"]]
for source, scope in zip(given["sources"], scopes): exec(source.encode(), scope)
x, w = np.array(given["x"], float), pywt.Wavelet("w", filter_bank=bank["filter_bank"])
back = [pywt.waverec(pywt.wavedec(x, v, level=2), v) for v in (w, wavelet["wavelet"])]
result = [fir["taps"], fir["apply"](x), iir["apply"](x), np.imag(plane["taps"]), back, pywt.dwt(x, w, "periodization")[0][5], bank["filter_bank"], pywt.Wavelet("bior2.2").filter_bank]`;
    const [taps, firOutput, iirOutput, imaginary, back, low, ours, theirs] = runPython(script, { sources, x });
    expect([taps, imaginary]).toEqual([fir.taps, plane.taps.im]);
    expectClose(firOutput, filter(x, { filter: fir }), 1e-15);
    expectClose(iirOutput, filter(x, { filter: iir }), 1e-14);
    for (const rebuilt of back) expectClose(rebuilt, x, 1e-15);
    expect(low).toBeCloseTo(
      bank.analysis[0].taps.reduce((sum, tap, j) => sum + tap * x[10 + 2 - j], 0),
      15,
    );
    expectClose(ours, theirs, 1e-15);
  },
);

test("JSON, CSV and .coe read back as the same coefficients", async () => {
  const back = async (design, format, more) =>
    (await load(exportDesign(design, { format, ...more }), { fileName: `a.${format}`, as: "design" })).value;
  for (const format of ["json", "csv", "coe"]) expect(await back(fir, format)).toEqual(fir);
  for (const design of [
    iir,
    { kind: "iir", sos: [iir.sos[1]] },
    { kind: "fir", taps: { re: [1, 2], im: [3, 4] } },
    { kind: "fir", taps: plane.taps.re },
  ])
    expect(await back(design, "csv")).toEqual(design);
  expectClose((await back(fir, "coe", { numberType: "q15" })).taps, fir.taps, 2 ** -15);
  expect(exportDesign(bank, { format: "csv" })).toMatch(/^filter,n,tap\nanalysis0,-2,-0.1767766952966369\n/);
});

test("the TypeScript evaluates to the design, and the MATLAB is rows of numbers", async () => {
  const source = exportDesign({ ...bank, method: "my-bank\u2028x" }, { format: "typescript", name: "my bank" }).replace(
    " as const",
    "",
  );
  expect((await import(`data:text/javascript,${encodeURIComponent(source)}`)).myBankDesign).toMatchObject(bank);
  expect(exportDesign(iir, { format: "matlab" })).toContain(
    "\nsos = [ ...\n    0.00004, 0.00008, 0.00004, 1, -1.7, 0.725; ...\n    1, 2, 1, 1, -1.85, 0.877];\n",
  );
  expect(exportDesign(fir, { format: "matlab", name: "lp" })).toContain(
    "\nlp_taps = [1.25, 0.30000000000000004, -0.3333333333333333, 1e-20, -0.0];\n",
  );
});

test("a format or number type that cannot hold the design says so", () => {
  expect(() => exportDesign(iir, { format: "coe" })).toThrow("needs a real 1-D FIR filter");
  expect(() => exportDesign(bank, { format: "cmsis" })).toThrow("use c");
  expect(() => exportDesign(fir, { format: "pywt" })).toThrow("bank of two bands");
  expect(() => exportDesign(fir, { numberType: "q15" })).toThrow("needs format c, cmsis or coe");
  expect(() =>
    exportDesign({ kind: "iir", sos: [[1, 0, 0, 1, -1.99999, 0.999991]] }, { format: "c", numberType: "q15" }),
  ).toThrow("section 1 becomes unstable");
  const warnings = [];
  exportDesign(
    { kind: "fir", taps: [1e-4, 2e-4] },
    { format: "coe", numberType: "q15", onWarning: (message) => warnings.push(message) },
  );
  expect(warnings).toEqual([expect.stringContaining("rounding to q15 changes the response")]);
});
