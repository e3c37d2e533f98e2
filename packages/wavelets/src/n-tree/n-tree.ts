// Morimoto, Ashino, Ikebe, Tatsumi and Mandai, "On an N-tree discrete wavelet transform".
import type { BankInput, Designed, TreesDesign } from "@subband/core";
import { checkInteger, checkNumber, designRecord, nextPowerOfTwo, refuse, sinc } from "@subband/core/internal";
import type { BandFilter } from "../banks/band-filter.js";
import { bankDesignOf, trimmed, type BankFilters } from "../banks/real-filters.js";
import { checkReconstruction, resolveBank } from "../banks/resolve-bank.js";
import { checkRealBank } from "../banks/resolve-trees.js";
import { responseOf } from "../banks/spectra.js";

export interface ShiftOptions {
  /** N, 1 to 32. Default 2. */
  trees?: number;
  /** The first tree's shift in samples, from 0 to below 1 / N; tree n is shifted by n / N more. Default 0. */
  offset?: number;
}

export interface NTreeOptions extends ShiftOptions {
  /** A wavelet's name, or any real two-band bank that reconstructs. */
  bank: BankInput;
  /** Taps added at each end of every filter, 0 to 64. Default 4. */
  extraLength?: number;
}

export interface NTreeReport {
  shifts: number[];
  /** For each tree, the peak over frequency of one level's distortion or aliasing. */
  reconstructionError: number[];
}

/** Past this error the cut is worth a warning. */
const COARSE = 0.01;

export function shiftsOf(options: ShiftOptions): number[] {
  const trees = checkInteger("trees", options.trees ?? 2, { min: 1, max: 32 });
  const offset = checkNumber("offset", options.offset ?? 0, { min: 0, below: 1 / trees });
  return Array.from({ length: trees }, (_, n) => offset + n / trees);
}

/** A lowpass delayed by `shift`, or a highpass whose envelope is advanced by it, cut to its support and `extra` more. */
function shifted(filter: BandFilter, band: number, shift: number, extra: number): BandFilter {
  const weight = (m: number): number => {
    if (shift === 0) return Number(m === 0);
    return band === 0 ? sinc(m - shift) : (m % 2 === 0 ? 1 : -1) * sinc(m + shift);
  };
  const re = new Float64Array(filter.re.length + 2 * extra).map((_, k) =>
    filter.re.reduce((sum, tap, j) => sum + tap * weight(k - extra - j), 0),
  );
  return { re, origin: filter.origin + extra, decimation: 2 };
}

function peakError({ analysis, synthesis }: BankFilters): number {
  const count = nextPowerOfTwo(32 * (analysis[0].re.length + synthesis[0].re.length));
  const [down, up] = [analysis, synthesis].map((filters) => filters.map((filter) => responseOf(filter, count)));
  let peak = 0;
  for (let k = 0; k < count; k++) {
    for (const at of [k, (k + count / 2) % count]) {
      const re = down.reduce((sum, h, b) => sum + h.re[at] * up[b].re[k] - h.im[at] * up[b].im[k], 0);
      const im = down.reduce((sum, h, b) => sum + h.re[at] * up[b].im[k] + h.im[at] * up[b].re[k], 0);
      peak = Math.max(peak, Math.hypot(re / 2 - Number(at === k), im / 2));
    }
  }
  return peak;
}

/**
 * FIR trees whose wavelets are fractional Hilbert transforms of a bank's wavelet, for `nTreeDwt`.
 * @example nTree({ bank: "db4", trees: 4 }).report.shifts // 0, 0.25, 0.5, 0.75
 */
export function nTree(options: NTreeOptions): Designed<TreesDesign<number[]>, NTreeReport> {
  const given = (options as Partial<NTreeOptions> | undefined)?.bank ?? refuse("bank", "a two-band bank", undefined);
  const bank = checkRealBank(resolveBank(given), ["[2, 2]"], "bank");
  const warnings: string[] = [];
  checkReconstruction(bank, "synthesis", { onWarning: (message) => warnings.push(message) });
  const shifts = shiftsOf(options);
  const extraLength = checkInteger("extraLength", options.extraLength ?? 4, { min: 0, max: 64 });
  const trees = shifts.map((shift) => ({
    analysis: bank.analysis.map((filter, band) => shifted(trimmed(filter), band, -shift, extraLength)),
    synthesis: bank.synthesis.map((filter, band) => shifted(trimmed(filter), band, shift, extraLength)),
  }));
  const reconstructionError = trees.map(peakError);
  const worst = Math.max(...reconstructionError);
  if (worst > COARSE) {
    warnings.push(
      `the cut filters reconstruct only to ${worst.toExponential(1)}; raise extraLength, or take a smoother wavelet`,
    );
  }
  const params = { bank: bank.stored, trees: shifts.length, offset: shifts[0], extraLength };
  return {
    kind: "trees",
    trees: trees.map(bankDesignOf),
    ...designRecord("n-tree", params, { shifts, reconstructionError }, warnings),
  };
}
