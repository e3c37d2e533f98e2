// These files must open in every release. If a test here fails, change the code, never the files.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { expectClose, readJson } from "#testing";
import { readPath, runGraph } from "./index.js";

const stored = (name) => fileURLToPath(new URL(`fixtures/version-1/${name}`, import.meta.url));

test("a version 1 graph, with its designs, gives its stored results", async () => {
  const { outputs } = await runGraph(stored("graph.subband.json"), { keep: "all", write: false, threads: 0 });
  const expected = Object.entries(readJson(stored("expected.json")));
  expect(expected).toHaveLength(4);
  for (const [node, samples] of expected) expectClose(outputs[node].out.re, samples, 1e-14);
  expect(outputs.halve.out.sampleRate).toBe(4000);
});

test.each(["fir", "iir", "bank"])("a version 1 %s design opens with all that it records", async (kind) => {
  const { contents } = await readPath(stored(`${kind}.json`), {});
  expect(contents).toMatchObject({ ...JSON.parse(readFileSync(stored(`${kind}.json`), "utf8")), kind });
});
