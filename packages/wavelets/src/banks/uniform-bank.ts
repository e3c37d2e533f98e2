import type { BandFilter } from "./band-filter.js";
import { bankOf, type Bank } from "./resolve-bank.js";

/** The same bank with one decimation: a band that is decimated less becomes one band for each of its phases. */
export function uniformBank(bank: Bank): Bank {
  if (bank.analysis.every((filter) => filter.decimation === bank.period)) return bank;
  const phasesOf = (filters: BandFilter[], direction: number): BandFilter[] =>
    filters.flatMap((filter) =>
      Array.from({ length: bank.period / filter.decimation }, (_, phase) => ({
        ...filter,
        origin: filter.origin + direction * phase * filter.decimation,
        decimation: bank.period,
      })),
    );
  return bankOf(phasesOf(bank.analysis, 1), phasesOf(bank.synthesis, -1), bank);
}
