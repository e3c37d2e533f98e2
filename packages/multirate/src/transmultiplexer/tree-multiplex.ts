import { add, DataError, upfirdn, type Data, type DataInput, type NdArray, type Transform } from "@subband/core";
import { arraysOf, mapLines, toData, toNdArray } from "@subband/core/internal";
import { checkLeaves, depthOf, isLeafName, pairsOf, type FilterPair, type TreeOptions } from "./tree.js";

export interface TreeDemultiplexOptions extends TreeOptions {
  /** The names of a full binary tree's leaves, such as `["u00", "u01", "u1"]`. */
  leaves: readonly string[];
}

/** An array for each leaf. */
export type TreeLeaves = Transform & { [leaf: `u${string}`]: Data };

const copyOf = ({ shape, re, im }: NdArray): NdArray => ({ shape, re: re.slice(), ...(im && { im: im.slice() }) });

/**
 * Joins slow streams `[carriers, symbols]` into one fast stream for each carrier. A leaf is named "u" and its path from
 * the root, 0 for low and 1 for high; one that is a level nearer the root has twice the rate.
 * @example treeMultiplex({ u0: [1], u1: [1] }, { filters: [[1, 1]] }) // 1.414, 0
 */
export function treeMultiplex(leaves: Record<string, DataInput> | Transform, options: TreeOptions): Data {
  const pairs = pairsOf(options);
  const entries =
    leaves.kind === "transform" ? arraysOf(leaves as Transform) : Object.entries(leaves as Record<string, DataInput>);
  const names = checkLeaves(
    entries
      .map(([name]) => name)
      .filter((name, _, all) => isLeafName(name) || leaves.kind !== "transform" || !all.some(isLeafName)),
    pairs.length,
  );
  const arrays = new Map(entries.map(([name, data]) => [name, toNdArray(data)]));
  const shapeOf = (name: string): number[] => arrays.get(name)?.shape ?? [];
  const odd = names.find((name) => shapeOf(name).slice(0, -1).join() !== shapeOf(names[0]).slice(0, -1).join());
  if (odd) {
    throw new DataError(
      `the leaves must have the same carriers, but ${names[0]} is ${shapeOf(names[0]).join(" x ")} and ${odd} is ${shapeOf(odd).join(" x ")}`,
    );
  }
  const joined = (node: string): NdArray => {
    const leaf = arrays.get(node);
    if (leaf) return node === "u" ? copyOf(leaf) : leaf;
    const [low, high] = pairs[depthOf(node)].map((filter, branch) =>
      upfirdn(joined(`${node}${branch}`), { filter, up: 2 }),
    );
    return add(low, high);
  };
  return toData(joined("u"));
}

/** child[s] = the sum of g[n] y[2s + n], for every whole window. */
function childOf(y: NdArray, g: FilterPair[number]): NdArray {
  const count = Math.max(0, Math.floor((y.shape[y.shape.length - 1] - g.length) / 2) + 1);
  const whole = (part: NdArray["re"]): NdArray["re"] => part.slice(g.length / 2, g.length / 2 + count);
  // The leading zero puts the windows' starts on the even samples.
  const filtered = upfirdn(y, { filter: [0, ...g.toReversed()], down: 2 });
  return mapLines(filtered, -1, ({ re, im }) => ({ re: whole(re), im: im && whole(im) }));
}

/**
 * The inverse of {@link treeMultiplex}. Each leaf starts at its symbol 0, and may come back longer, padded with zeros.
 * @example treeDemultiplex([1.414, 0], { filters: [[1, 1]], leaves: ["u0", "u1"] }).u0 // 1
 */
export function treeDemultiplex(x: DataInput, options: TreeDemultiplexOptions): TreeLeaves {
  const pairs = pairsOf(options);
  const leaves = checkLeaves(options.leaves, pairs.length);
  const split = (node: string, y: NdArray): [string, Data][] =>
    leaves.includes(node)
      ? [[node, toData(node === "u" ? copyOf(y) : y)]]
      : pairs[depthOf(node)].flatMap((filter, branch) => split(`${node}${branch}`, childOf(y, filter)));
  return {
    kind: "transform",
    method: "tree-demultiplex",
    settings: { filters: pairs.map(([low]) => Array.from(low)), leaves: [...leaves] },
    timing: Object.fromEntries(leaves.map((name) => [name, { offset: 0, step: 2 ** depthOf(name) }])),
    ...Object.fromEntries(split("u", toNdArray(x))),
  };
}
