// The filters and the leaves of a binary multiplexing tree. A node's name is "u" and its path from the root.
import { ParameterError, type FirInput, type WarningOptions } from "@subband/core";
import { dot, isList, realTapsOf, refuse, warn } from "@subband/core/internal";
import { nyquistFactor } from "@subband/design";

/** A real orthogonal lowpass, or the minimum-phase two-band `nyquistFactor` with these parameters. */
export type TreeFilter = FirInput | { overlap: number; rolloff: number };

export interface TreeOptions extends WarningOptions {
  /** One for each level, the root's first. */
  filters: readonly TreeFilter[];
}

/** The lowpass and the highpass, at unit energy. */
export type FilterPair = [Float64Array, Float64Array];

export const LEAF_PATTERN = "u[01]*";
export const isLeafName = (name: unknown): name is string => typeof name === "string" && /^u[01]*$/.test(name);
export const depthOf = (name: string): number => name.length - 1;

/** Up to this error in its autocorrelation at even lags, a filter counts as orthogonal. */
const ORTHOGONAL = 1e-6;

function pairOf(name: string, given: TreeFilter, options: WarningOptions): FilterPair {
  const filter =
    "overlap" in Object(given) ? nyquistFactor({ ...(given as object), bands: 2, phase: "minimum" }) : given;
  const taps = realTapsOf(name, filter as FirInput);
  const size = Math.sqrt(dot(taps, taps));
  if (taps.length % 2 !== 0 || size === 0)
    refuse(name, "an orthogonal lowpass, which has an even number of taps", taps);
  const low = taps.map((tap) => tap / size);
  let error = 0;
  for (let lag = 2; lag < low.length; lag += 2) error = Math.max(error, Math.abs(dot(low.subarray(lag), low)));
  if (error > ORTHOGONAL)
    warn(options, `${name} is not orthogonal: symbols leak into each other by up to ${error.toPrecision(2)}`);
  return [low, low.toReversed().map((tap, n) => (n % 2 === 0 ? tap : -tap))];
}

/** A filter on its own stands for a tree of one level. */
export function pairsOf(options: TreeOptions): FilterPair[] {
  const given: unknown = options.filters;
  if (typeof given !== "object" || given === null)
    refuse("filters", "a list with a lowpass filter for each level", given);
  const filters = isList(given) && typeof given[0] !== "number" ? Array.from(given) : [given];
  return filters.map((filter, level) => pairOf(`filters[${level}]`, filter as TreeFilter, options));
}

/** Refuses names that are not the leaves of a full binary tree of at most `levels` levels. */
export function checkLeaves(names: unknown, levels: number): string[] {
  if (!Array.isArray(names) || names.length === 0 || !names.every(isLeafName) || new Set(names).size < names.length) {
    refuse(
      "leaves",
      'different names, each "u" and a path of 0 (low) and 1 (high), such as ["u00", "u01", "u1"]',
      names,
    );
  }
  const fault = (problem: string): never => {
    throw new ParameterError("leaves", `the leaves ${names.join(", ")} ${problem}`);
  };
  const deepest = names.find((name) => depthOf(name) > levels);
  if (deepest) fault(`need more filters: ${deepest} lies at level ${depthOf(deepest)}, and filters has ${levels}`);
  const visit = (node: string): void => {
    const below = names.find((name) => name !== node && name.startsWith(node));
    if (names.includes(node) && below) fault(`are not those of a full binary tree: ${below} lies under ${node}`);
    if (!names.includes(node) && !below) fault(`are not those of a full binary tree: ${node} is missing`);
    if (below) for (const branch of "01") visit(node + branch);
  };
  visit("u");
  return names;
}
