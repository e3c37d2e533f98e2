import type { BankInput, TreesDesign, WarningOptions } from "@subband/core";
import { checkInteger, RecentCache } from "@subband/core/internal";
import { bankDesignOf, type BankFilters } from "../banks/real-filters.js";
import { checkReconstruction, resolveBank } from "../banks/resolve-bank.js";
import { checkRealBank, decimationsOf } from "../banks/resolve-trees.js";
import { alignPair, resolvePair } from "./align-pair.js";
import { defaultPair } from "./default-pair.js";

export interface InverseDualTreeOptions extends WarningOptions {
  /** Any design of two trees; it is aligned first. Default: that of `hilbertPairQshift()`. */
  bank?: TreesDesign;
  /** The bank of level 1, in both trees. Default: the first tree. */
  firstLevel?: BankInput;
  /** Samples mirrored onto both ends of each axis, which keep the jump between the ends out of the result. Default 0. */
  pad?: number;
}

export interface TreeSetup {
  trees: BankFilters[];
  firstLevel: BankFilters;
  pad: number;
  /** The options as plain JSON. */
  settings: InverseDualTreeOptions;
}

export const MAX_PAD = 2 ** 20;

const aligned = /* @__PURE__ */ new RecentCache<string, BankFilters[]>(16);

function alignedTrees(options: InverseDualTreeOptions, side: keyof BankFilters): BankFilters[] {
  if (options.bank === undefined) return defaultPair();
  const banks = resolvePair(options.bank);
  const worse = banks[0].reconstructionError >= banks[1].reconstructionError ? banks[0] : banks[1];
  checkReconstruction(worse, side, options);
  return aligned.get(JSON.stringify(banks.map(({ stored }) => stored)), 1, () => alignPair(banks));
}

export function setUpTrees(options: InverseDualTreeOptions, side: keyof BankFilters): TreeSetup {
  const trees = alignedTrees(options, side);
  const pad = checkInteger("pad", options.pad ?? 0, { min: 0, max: MAX_PAD });
  const bank: TreesDesign = { kind: "trees", trees: trees.map(bankDesignOf) };
  if (options.firstLevel === undefined) return { trees, firstLevel: trees[0], pad, settings: { bank, pad } };
  const firstLevel = resolveBank(options.firstLevel, "firstLevel");
  checkRealBank(firstLevel, [decimationsOf(trees[0])], "firstLevel");
  checkReconstruction(firstLevel, side, options, "firstLevel");
  return { trees, firstLevel, pad, settings: { bank, firstLevel: firstLevel.stored, pad } };
}
