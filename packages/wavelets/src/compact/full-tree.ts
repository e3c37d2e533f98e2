// A full tree of two-band stages as one bank: each leaf is H(z) H'(z^2) H''(z^4) ...
import { isList, refuse } from "@subband/core/internal";
import { expandAndConvolve, highpassOf } from "../measures/short-filters.js";
import { checkEvenLength } from "../orthogonal/bernstein-orthogonal.js";
import { bankCost, type BankCost, type Goal } from "./bank-cost.js";

export const MAX_STAGES = 4;
export const MAX_STAGE_LENGTH = 48;

export function checkStageLengths(given: unknown): number[] {
  const lengths = typeof given === "number" ? [given] : given;
  if (!isList(lengths) || lengths.length < 1 || lengths.length > MAX_STAGES) {
    refuse("length", `a list of 1 to ${MAX_STAGES} lengths, one for each stage`, given);
  }
  return Array.from(lengths, (length, stage) => checkEvenLength(`length[${stage}]`, length, 4, MAX_STAGE_LENGTH));
}

/** Views of consecutive parts of a search's unknowns. */
export function partsOf(x: Float64Array, sizes: number[]): Float64Array[] {
  let end = 0;
  return sizes.map((size) => x.subarray(end, (end += size)));
}

/** 1 for the highpass. Decimation mirrors an odd node's spectrum, so in order of frequency its highpass comes first. */
const branchOf = (child: number): number => (child ^ (child >> 1)) & 1;

/** The filters of every depth, from the root's. */
function depthsOf(pairs: Float64Array[][]): Float64Array[][] {
  const depths: Float64Array[][] = [[Float64Array.of(1)]];
  pairs.forEach((pair, stage) => {
    const childAt = (child: number): Float64Array =>
      expandAndConvolve(pair[branchOf(child)], 2 ** stage, depths[stage][child >> 1]);
    depths.push(Array.from({ length: 2 ** (stage + 1) }, (_, child) => childAt(child)));
  });
  return depths;
}

const pairsOf = (lowpasses: Float64Array[]): Float64Array[][] => lowpasses.map((h) => [h, highpassOf(h)]);

/** The leaves in order of frequency, from each stage's lowpass. */
export function treeFilters(lowpasses: Float64Array[]): Float64Array[] {
  return depthsOf(pairsOf(lowpasses))[lowpasses.length];
}

/** The cost of the leaves, as a function of each stage's lowpass. */
export function treeCost(goal: Goal, lengths: number[]): BankCost {
  const leafLength = lengths.reduce((sum, length, stage) => sum + (length - 1) * 2 ** stage, 1);
  const cost = bankCost(goal, 2 ** lengths.length, leafLength);
  return (lowpasses) => {
    const pairs = pairsOf(lowpasses);
    const depths = depthsOf(pairs);
    const leaves = cost(depths[lengths.length]);
    const gradients: Float64Array[] = [];
    for (let stage = lengths.length - 1, byChildren = leaves.gradients; stage >= 0; stage--) {
      const byParents = depths[stage].map((parent) => new Float64Array(parent.length));
      const byPair = pairs[stage].map((taps) => new Float64Array(taps.length));
      byChildren.forEach((byChild, child) => {
        const [parent, byParent, taps] = [
          depths[stage][child >> 1],
          byParents[child >> 1],
          pairs[stage][branchOf(child)],
        ];
        for (let i = 0; i < taps.length; i++) {
          let sum = 0;
          for (let j = 0, at = i << stage; j < parent.length; j++, at++) {
            sum += byChild[at] * parent[j];
            byParent[j] += byChild[at] * taps[i];
          }
          byPair[branchOf(child)][i] += sum;
        }
      });
      const throughHighpass = highpassOf(byPair[1]);
      gradients[stage] = byPair[0].map((slope, n) => slope - throughHighpass[n]);
      byChildren = byParents;
    }
    return { value: leaves.value, gradients };
  };
}
