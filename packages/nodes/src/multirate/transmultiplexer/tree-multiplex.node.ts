import { DataError, type Data, type Signal, type Transform } from "@subband/core";
import { arraysOf } from "@subband/core/internal";
import { defineNode, input, output, signalOf } from "@subband/graph-runtime";
import { treeMultiplex } from "@subband/multirate";
import { depthOf, isLeafName, LEAF_PATTERN } from "@subband/multirate/internal";
import { filters } from "./multiplexer-params.js";

/** Each leaf of a bundle at its own rate. A file from elsewhere has one rate, which is taken for the slowest leaves'. */
function leavesOf(bundle: Transform): [string, Signal][] {
  const all = arraysOf(bundle);
  const arrays = all.filter(([name]) => isLeafName(name));
  if (arrays.length === 0) {
    throw new DataError(
      `the leaves must be named u and a path, such as u0 and u1, got ${all.map(([name]) => name).join(", ")}`,
    );
  }
  const deepest = Math.max(...arrays.map(([name]) => depthOf(name)));
  const rate = bundle.source?.sampleRate;
  return arrays.map(([name, data]: [string, Data]) => {
    const step = bundle.timing?.[name]?.step ?? 2 ** (depthOf(name) - deepest);
    return [name, signalOf(data, bundle.source, { sampleRate: rate && rate / step })];
  });
}

/** The rate at the root, on which all leaves that have a rate must agree. */
function rootRate(leaves: [string, Signal][]): number | undefined {
  const rated = leaves.flatMap(([name, { sampleRate }]) =>
    sampleRate === undefined ? [] : [{ name, own: sampleRate, root: sampleRate * 2 ** depthOf(name) }],
  );
  const odd = rated.find(({ root }) => Math.abs(root / rated[0].root - 1) > 1e-9);
  if (!odd) return rated.at(0)?.root;
  const wanted = rated[0].root / 2 ** depthOf(odd.name);
  throw new DataError(
    `${odd.name} is at ${odd.own} Hz, but beside ${rated[0].name} at ${rated[0].own} Hz it must be at ${wanted} Hz`,
  );
}

export default defineNode({
  id: "tree-multiplex",
  group: "filter banks",
  doc: "Joins slow streams of symbols into one fast stream for each carrier, through a binary tree of orthogonal filters",
  params: { filters },
  inputs: {
    in: input.signalOrTransform({
      doc: "Named leaves together, as an NPZ file holds them; a plain signal is the leaf u",
      split: "segment",
      optional: true,
    }),
  },
  moreInputs: {
    ...input.signal({ doc: "One leaf: u and its path, 0 for low and 1 for high", split: "segment", optional: true }),
    pattern: LEAF_PATTERN,
    names: [
      "u0",
      "u1",
      "u00",
      "u01",
      "u10",
      "u11",
      "u000",
      "u001",
      "u010",
      "u011",
      "u100",
      "u101",
      "u110",
      "u111",
      "u",
    ],
  },
  outputs: { out: output.signal("A row for each carrier") },
  mixedRates: true,
  run({ params, inputs: { in: bundle, ...wired }, context: { onWarning } }) {
    const bundled: [string, Signal][] = bundle?.kind === "transform" ? leavesOf(bundle) : bundle ? [["u", bundle]] : [];
    const leaves = [...bundled, ...(Object.entries(wired).filter(([, leaf]) => leaf) as [string, Signal][])];
    // A wired leaf takes the place of the bundle's.
    const byName = Object.fromEntries(leaves);
    const out = treeMultiplex(byName, { ...params, onWarning });
    return { out: signalOf(out, leaves[0][1], { sampleRate: rootRate(Object.entries(byName)) }) };
  },
});
