import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { filter } from "@subband/core";
import { build } from "vite";
import type { LimitRow } from "../row.js";

const ENTRY = "virtual:only-filter";

const bundleRow: LimitRow = {
  title: "Browser bundle of filter alone, gzipped",
  unit: "kB",
  limit: 40,
  async measure() {
    // The separate modules, as a bundler takes them.
    const core = fileURLToPath(new URL("../index.js", import.meta.resolve("@subband/core")));
    const source = `import { filter } from ${JSON.stringify(core)}; globalThis.filter = filter;`;
    const result = await build({
      configFile: false,
      logLevel: "silent",
      plugins: [
        { name: ENTRY, resolveId: (id) => (id === ENTRY ? id : null), load: (id) => (id === ENTRY ? source : null) },
      ],
      build: { write: false, rolldownOptions: { input: ENTRY } },
    });
    if (!("output" in result)) throw new Error("expected one bundle");
    return gzipSync(result.output[0].code).length / 1000;
  },
};

const largeRow: LimitRow = {
  title: "FIR on 2^29 float32 samples, 4 GiB in and out: largest error",
  unit: "",
  limit: 1e-5,
  measure() {
    const x = new Float32Array(2 ** 29);
    const taps = Array.from({ length: 64 }, (_, k) => Math.cos(k));
    x[x.length - taps.length] = 1;
    const tail = filter(x, { filter: taps }).subarray(-taps.length);
    return Math.max(...taps.map((tap, k) => Math.abs(tail[k] - tap)));
  },
};

export default [bundleRow, largeRow];
