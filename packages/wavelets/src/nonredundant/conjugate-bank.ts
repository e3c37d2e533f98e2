import { ParameterError, type BankInput } from "@subband/core";
import type { BandFilter } from "../banks/band-filter.js";
import { resolveBank, type Bank } from "../banks/resolve-bank.js";
import { decimationsOf } from "../banks/resolve-trees.js";
import { conjugateThreeBand } from "./conjugate-three-band.js";

let usual: Bank | undefined;

function isConjugate([low, first, second]: BandFilter[]): boolean {
  if (low.im || !first.im || first.origin !== second.origin || first.re.length !== second.re.length) return false;
  return first.im.every((tap, n) => Math.hypot(first.re[n] - second.re[n], tap + (second.im?.[n] ?? 0)) < 1e-12);
}

/** A checked bank of one real and two conjugate bands. The default is designed once. */
export function conjugateBank(given: BankInput | undefined): Bank {
  if (given === undefined) return (usual ??= resolveBank(conjugateThreeBand()));
  const bank = resolveBank(given);
  const threeBands = decimationsOf(bank) === "[3, 3, 3]";
  if (threeBands && isConjugate(bank.analysis) && isConjugate(bank.synthesis)) return bank;
  const found = threeBands ? "other filters" : `the decimation ${decimationsOf(bank)}`;
  throw new ParameterError(
    "bank",
    `bank must have a real lowpass and two conjugate bands, as conjugate-three-band makes; got ${found}`,
  );
}
