import { expect, test } from "vitest";
import { failureOf, run, short } from "../fixtures/graphs.js";
import plugin, { counts } from "../fixtures/plugin.js";
import { runGraph } from "../index.js";
import { parseParamText } from "./param-values.js";

test("validation lists every fault at once, before any work", async () => {
  counts.runs = [];
  const error = await failureOf(
    run({
      fine: ["ramp"],
      typo: ["rammp"],
      misnamed: ["ramp", { lenght: 5 }],
      large: ["number", { value: 101 }],
      mismatch: ["scale", {}, { in: "large" }],
      loose: ["sum", {}, { a: "fine" }],
      lost: ["scale", {}, { in: "fien" }],
      port: ["scale", {}, { in: "fine.output" }],
      inherited: ["scale", { constructor: 1 }, { in: "toString" }],
      x: ["scale", {}, { in: "z" }],
      y: ["scale", {}, { in: "x" }],
      z: ["scale", {}, { in: "y" }],
    }),
  );
  expect(error.name).toBe("GraphError");
  expect(error.message.split("\n")).toEqual([
    'typo: unknown node type "rammp"; did you mean "ramp"?',
    'misnamed: ramp has no parameter "lenght"; did you mean "length"?',
    "large: value must be a number of at most 100, got 101",
    'mismatch: input "in" takes a signal, but large gives a number',
    'loose: input "b" is not connected; it takes a signal',
    'lost: input "in" names the node "fien", which does not exist; did you mean "fine"?',
    'port: input "in" names fine.output, but ramp has no output "output"; did you mean "out"?',
    'inherited: scale has no parameter "constructor"; the choices are factor',
    expect.stringContaining('inherited: input "in" names the node "toString", which does not exist'),
    "x: the wires form a cycle: x -> y -> z -> x",
  ]);
  expect(counts.runs).toEqual([]);
});

test("a newer format is refused with both versions", async () => {
  await expect(runGraph({ ...short({}), version: 2 })).rejects.toThrow(/format version 2, newer than version 1/);
});

test("a graph cannot name code to load", async () => {
  const graph = { ...short({ a: ["./evil.js"] }), plugins: ["./evil.js"] };
  await expect(runGraph(graph, { plugins: [plugin] })).rejects.toThrow(
    /unknown field "plugins".*\n.*unknown node type/,
  );
});

test("a chain of thousands of nodes runs", async () => {
  const nodes = { n0: ["ramp", { length: 2 }] };
  for (let i = 1; i <= 3000; i++) nodes[`n${i}`] = ["scale", { factor: -1 }, { in: `n${i - 1}` }];
  expect((await run(nodes, { threads: 0 })).outputs.n3000.out.re).toEqual(Float64Array.of(0, 1));
});

test("typed values are JSON, numbers as people write them, or else text", () => {
  const parse = (text, type) => parseParamText(text, { type, doc: "" });
  expect([parse("-0.5", "number"), parse(".5", "number"), parse("true", "boolean"), parse("db4", "design")]).toEqual([
    -0.5,
    0.5,
    true,
    "db4",
  ]);
  expect([parse("[0,.4]", "list"), parse("1,2", "list"), parse("40,60", "numbers")]).toEqual([
    [0, 0.4],
    [1, 2],
    [40, 60],
  ]);
  expect([parse("1e3", "path"), parse("007", "string"), parse("0,5", "numbers")]).toEqual(["1e3", "007", "0,5"]);
});
