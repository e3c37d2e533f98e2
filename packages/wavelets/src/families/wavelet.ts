import { ParameterError, type BankDesign, type Designed } from "@subband/core";
import { checkList, designRecord, isList, refuse } from "@subband/core/internal";
import type { BandFilter } from "../banks/band-filter.js";
import { biorthogonalBank, paraunitaryBank, type RealBank } from "../banks/build-bank.js";
import { reconstructionProblem, resolveBank, type Bank } from "../banks/resolve-bank.js";
import { namedBank } from "./named-bank.js";

export interface WaveletOptions {
  /** By PyWavelets' names. Default "db4", unless filters are given. */
  name?: string;
  /** Your own analysis lowpass, of sum sqrt(2). Alone, it makes an orthogonal bank. */
  lowpass?: ArrayLike<number>;
  /** With `lowpass`, makes a biorthogonal bank. */
  synthesisLowpass?: ArrayLike<number>;
  /** Your own M analysis filters, equally long, lowpass first. Alone, they make an orthogonal bank. */
  analysis?: ArrayLike<number>[];
  /** The M synthesis filters that go with `analysis`. */
  synthesis?: ArrayLike<number>[];
}

export interface WaveletReport {
  length: number;
  /** The largest error when a unit impulse goes through one level and back. */
  reconstructionError: number;
  orthogonal: boolean;
  /** Every filter is symmetric or antisymmetric. */
  linearPhase: boolean;
}

function checkFilters(name: string, filters: unknown): number[][] {
  if (!isList(filters) || filters.length < 2) refuse(name, "a list of at least 2 filters", filters);
  const lists = Array.from(filters, (taps, band) => checkList(`${name}[${band}]`, taps));
  const lengths = lists.map((taps) => taps.length);
  return lengths.every((length) => length === lengths[0])
    ? lists
    : refuse(name, "filters of one length, padded with zeros", lengths);
}

function ownBank({ lowpass, synthesisLowpass, analysis, synthesis }: WaveletOptions): RealBank {
  if (lowpass ?? synthesisLowpass) {
    const taps = checkList("lowpass", lowpass, { minLength: 2 });
    return biorthogonalBank(
      taps,
      synthesisLowpass ? checkList("synthesisLowpass", synthesisLowpass) : taps.toReversed(),
    );
  }
  const bank = paraunitaryBank(checkFilters("analysis", analysis));
  if (!synthesis) return bank;
  const filters = checkFilters("synthesis", synthesis);
  if (filters.length !== bank.analysis.length)
    refuse("synthesis", `${bank.analysis.length} filters, as analysis is`, filters.length);
  const unaligned = { ...bank, synthesis: filters.map((taps) => ({ taps, origin: 0 })) };
  return resolveBank(unaligned).stored as RealBank;
}

function isLinearPhase({ re }: BandFilter): boolean {
  const taps = re.subarray(
    re.findIndex((tap) => tap !== 0),
    re.findLastIndex((tap) => tap !== 0) + 1,
  );
  return [1, -1].some((sign) => taps.every((tap, n) => Math.abs(tap - sign * taps[taps.length - 1 - n]) < 1e-9));
}

function isOrthogonal({ analysis, synthesis, reconstructionError }: Bank): boolean {
  const mirrors = (h: BandFilter, g: BandFilter): boolean =>
    h.re.every((tap, j) => Math.abs(tap - (g.re[g.origin + h.origin - j] ?? 0)) < 1e-9);
  return (
    reconstructionError < 1e-9 &&
    analysis.every((h, band) => mirrors(h, synthesis[band]) && mirrors(synthesis[band], h))
  );
}

/**
 * A named wavelet, or your own filters, as a bank with its reconstruction error measured.
 * @example wavelet({ name: "haar" }).analysis[0].taps // [0.7071, 0.7071]
 */
export function wavelet(options: WaveletOptions = {}): Designed<BankDesign<number[]>, WaveletReport> {
  const ways = Object.entries({
    name: options.name,
    lowpass: options.lowpass ?? options.synthesisLowpass,
    analysis: options.analysis ?? options.synthesis,
  }).flatMap(([way, value]) => (value === undefined ? [] : [way]));
  if (ways.length > 1)
    throw new ParameterError(ways[1], `give one of name, lowpass and analysis, got ${ways.join(" and ")}`);
  const name = ways.length === 0 ? "db4" : options.name;
  const design = name === undefined ? ownBank(options) : namedBank(name, "name");
  const bank = resolveBank(name ?? design);
  const report = {
    length: bank.span,
    reconstructionError: bank.reconstructionError,
    orthogonal: isOrthogonal(bank),
    linearPhase: [...bank.analysis, ...bank.synthesis].every(isLinearPhase),
  };
  const params = {
    name,
    lowpass: options.lowpass && Array.from(options.lowpass),
    synthesisLowpass: options.synthesisLowpass && Array.from(options.synthesisLowpass),
    analysis: options.analysis?.map((taps) => Array.from(taps)),
    synthesis: options.synthesis?.map((taps) => Array.from(taps)),
  };
  const problem = reconstructionProblem(bank);
  return { ...design, ...designRecord("wavelet", params, report, problem ? [problem] : []) };
}
