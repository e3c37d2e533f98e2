import { ParameterError, type TreesDesign } from "@subband/core";
import { refuse } from "@subband/core/internal";
import { resolveBank, type Bank } from "./resolve-bank.js";

/** The checked banks of a design of kind "trees". They are real, and decimated in one of the `allowed` ways. */
export function resolveTrees(design: TreesDesign, allowed: string[], name = "bank"): Bank[] {
  const given: unknown = design;
  if (typeof given !== "object" || given === null || !("kind" in given) || given.kind !== "trees") {
    const kind: unknown = typeof given === "object" && given !== null && "kind" in given ? given.kind : given;
    refuse(name, 'a design of kind "trees", such as hilbert-pair-qshift or n-tree makes', kind);
  }
  if (!Array.isArray(design.trees) || design.trees.length === 0)
    refuse(`${name}.trees`, "a list of banks", design.trees);
  return design.trees.map((tree, i) => checkRealBank(resolveBank(tree, `${name}.trees[${i}]`), allowed, name));
}

/** Such as "[2, 2]". */
export function decimationsOf({ analysis }: Pick<Bank, "analysis">): string {
  return `[${analysis.map(({ decimation }) => decimation).join(", ")}]`;
}

export function checkRealBank(bank: Bank, allowed: string[], name: string): Bank {
  if (bank.complex) throw new ParameterError(name, `${name} must have real taps, got complex ones`);
  if (allowed.includes(decimationsOf(bank))) return bank;
  throw new ParameterError(
    name,
    `${name} must have the decimation ${allowed.join(" or ")}, got ${decimationsOf(bank)}`,
  );
}
