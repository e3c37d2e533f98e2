import { expect, test } from "vitest";
import { parseGraph, stringifyGraph } from "./file.js";

const TEXT = `{
  "format": "subband-graph",
  "version": 1,
  "nodes": {
    "source": { "type": "read", "params": { "path": "Aufnahme ü.wav" } },
    "halve": { "type": "from-a-plug-in", "params": { "taps": [0.1, 1e-300] }, "inputs": { "in": "source" } }
  },
  "layout": {
    "nodes": { "source": { "x": 0, "y": 10 } }
  }
}
`;

test("saving is stable, and keeps nodes of unknown type", () => {
  expect(stringifyGraph(parseGraph(TEXT))).toBe(TEXT);
  const { layout, nodes, version, format } = parseGraph(TEXT);
  expect(
    stringifyGraph({ layout, nodes: { ...nodes, source: { inputs: {}, ...nodes.source } }, version, format }),
  ).toBe(TEXT);
});

test("a graph reads the same however an editor encoded it", () => {
  const windows = `\uFEFF${TEXT.replaceAll("\n", "\r\n")}`;
  const forms = [
    Buffer.from(windows),
    Buffer.from(windows, "utf16le"),
    Buffer.from(windows, "utf16le").swap16(),
    Buffer.from(TEXT, "utf16le"),
  ];
  for (const bytes of forms) expect(parseGraph(bytes)).toEqual(JSON.parse(TEXT));
  expect(() => parseGraph(Buffer.from(TEXT, "latin1"))).toThrow("save it as UTF-8");
});

test("broken JSON and a repeated node name are refused with their line", () => {
  expect(() => parseGraph(TEXT.replace('"version": 1,', '"version": 1'))).toThrow(/not valid JSON.* on line 4/);
  expect(() => parseGraph(TEXT.replace('"halve"', '"source"'))).toThrow('"source" appears twice, again on line 6');
});
