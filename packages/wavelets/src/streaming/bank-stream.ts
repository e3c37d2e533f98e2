// One level of a bank in blocks. The input is taken as zero outside, so the bands are those of dwt in mode "zero".
import { DataError, type BankInput, type Data, type DataInput, type NdArray, type WarningOptions } from "@subband/core";
import { checkInteger, toData, toNdArray } from "@subband/core/internal";
import { alignedFilters, bandLength, longestInput } from "../axis/bank-step.js";
import { extensionOf } from "../axis/extension.js";
import { expandAndFilter, filterAndDecimate, freshArrays } from "../axis/filter-axis.js";
import { centreOf } from "../banks/band-filter.js";
import { checkReconstruction, resolveBank, type Bank } from "../banks/resolve-bank.js";
import { uniformBank } from "../banks/uniform-bank.js";
import { DEFAULT_BANK } from "../levels/read-levels.js";
import { blockOf, unstack } from "../levels/stack.js";
import { History } from "./history.js";

export interface AnalysisBankOptions extends WarningOptions {
  /** A wavelet's name or any 1-D bank. Default "db4". */
  bank?: BankInput;
}

export interface SynthesisBankOptions extends AnalysisBankOptions {
  /** The original length. Without it, up to `decimation` - 1 samples follow the signal's end. */
  length?: number;
}

/** A bank in blocks of any size. The bands are the rows of a [bands, n] array. */
export interface StreamingBank<Out> {
  /** The rows. A band that is decimated less than the others has one for each of its phases. */
  readonly bands: number;
  readonly decimation: number;
  /** How late the lowpass path is, in output samples. The delays of analysis and synthesis cancel. */
  readonly delay: number;
  /** The samples per row that `length` samples per row give in all. */
  outputLength(length: number): number;
  process(block: DataInput): Out;
  /** Ends the input, returns what is left, and resets. */
  flush(): Out;
  reset(): void;
}

function streamedBank(options: AnalysisBankOptions, side: "analysis" | "synthesis"): Bank {
  const bank = resolveBank(options.bank ?? DEFAULT_BANK);
  checkReconstruction(bank, side, options);
  return uniformBank(bank);
}

/** Splits a stream into a bank's bands, in bounded memory. */
export function createAnalysisBank(options: AnalysisBankOptions = {}): StreamingBank<NdArray> {
  const bank = streamedBank(options, "analysis");
  const filters = alignedFilters(bank, "analysis", "zero");
  const along = { axis: 0, extension: extensionOf("zero") };
  const outputLength = (length: number): number => (length === 0 ? 0 : bandLength(length, bank, "zero"));
  let history = new History(bank.span);
  let produced = 0;
  const emit = (x: NdArray, upTo: number): NdArray => {
    const count = upTo - produced;
    const shift = produced * bank.period - (history.end - x.shape[0]);
    const rows = freshArrays(x)([filters.length, count], bank.complex || x.im !== undefined, 0);
    const moved = filters.map((filter) => ({ ...filter, origin: filter.origin + shift }));
    filterAndDecimate(
      x,
      moved,
      filters.map(() => count),
      along,
      (shape, _complex, band) => blockOf(rows, shape, band),
    );
    produced = upTo;
    return rows;
  };
  const reset = (): void => {
    history = new History(bank.span);
    produced = 0;
  };
  return {
    bands: filters.length,
    decimation: bank.period,
    delay: centreOf(filters[0]) / bank.period,
    outputLength,
    process(block) {
      const samples = toNdArray(block);
      if (samples.shape.length !== 1) throw new DataError(`a block must be 1-D, got ${samples.shape.join(" x ")}`);
      const x = history.append(samples);
      return emit(x, Math.floor(history.end / bank.period));
    },
    flush() {
      const rest = emit(history.append(), outputLength(history.end));
      reset();
      return rest;
    },
    reset,
  };
}

/** Joins what {@link createAnalysisBank} split. Sample n of its output is sample n of the original. */
export function createSynthesisBank(options: SynthesisBankOptions = {}): StreamingBank<Data> {
  const bank = streamedBank(options, "synthesis");
  const limit = options.length === undefined ? Infinity : checkInteger("length", options.length, { min: 0 });
  const filters = alignedFilters(bank, "synthesis", "zero");
  const along = { axis: 0, extension: extensionOf("zero") };
  const outputLength = (count: number): number => Math.min(limit, Math.max(0, longestInput(count, bank, "zero")));
  const start = (): History[] => filters.map(() => new History(Math.ceil(bank.span / bank.period)));
  let histories = start();
  const emit = (rows: (NdArray | undefined)[]): Data => {
    const produced = outputLength(histories[0].end);
    const bands = histories.map((history, band) => history.append(rows[band]));
    const shift = produced - (histories[0].end - bands[0].shape[0]) * bank.period;
    const moved = filters.map((filter) => ({ ...filter, origin: filter.origin + shift }));
    return toData(expandAndFilter(bands, moved, outputLength(histories[0].end) - produced, along));
  };
  return {
    bands: filters.length,
    decimation: bank.period,
    delay: -centreOf(alignedFilters(bank, "analysis", "zero")[0]),
    outputLength,
    process(block) {
      const rows = toNdArray(block);
      if (rows.shape.length === 2 && rows.shape[0] === filters.length) return emit(unstack(rows));
      throw new DataError(
        `the bank has ${filters.length} bands, so a block must be ${filters.length} x n, got ${rows.shape.join(" x ")}`,
      );
    },
    flush() {
      const rest = emit([]);
      histories = start();
      return rest;
    },
    reset() {
      histories = start();
    },
  };
}
