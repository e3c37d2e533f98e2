// The frequency responses of the trees, whichever of the three kinds of bank they come from.
import { ParameterError, type BankInput, type TreesDesign, type WarningOptions } from "@subband/core";
import { checkList, refuse } from "@subband/core/internal";
import type { BandFilter } from "../banks/band-filter.js";
import { meyerRamp } from "../banks/meyer-ramp.js";
import { delayed, filterOf, type BankFilters } from "../banks/real-filters.js";
import { checkReconstruction, resolveBank } from "../banks/resolve-bank.js";
import { checkRealBank, resolveTrees } from "../banks/resolve-trees.js";
import { responseOf, zeroSpectrum, type Spectrum } from "../banks/spectra.js";
import { shiftsOf, type ShiftOptions } from "./n-tree.js";

type Side = keyof BankFilters;

export interface ShiftedTrees {
  shifts: number[];
  /** For a number of bins, a function from a tree's index to its lowpass and highpass responses. */
  responses(count: number): (tree: number) => Spectrum[];
  /** Filters with the centres and norms of the first tree's analysis filters, had it no shift. */
  model: BandFilter[];
  /** As plain JSON; null for Meyer's wavelet. */
  stored: BankInput | TreesDesign | null;
}

/** `spectrum` times exp(-j delay eta), where eta is the frequency `turn` bins on, wrapped into (-pi, pi), and 0 at pi. */
export function delayedSpectrum({ re, im }: Spectrum, delay: number, turn = 0): Spectrum {
  const count = re.length;
  if (delay === 0) return { re, im };
  const result = zeroSpectrum(count);
  for (let k = 0; k < count; k++) {
    const bin = (k + turn) % count;
    const angle = 2 * bin === count ? 0 : (2 * Math.PI * delay * (2 * bin < count ? bin : bin - count)) / count;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    result.re[k] = re[k] * cos + im[k] * sin;
    result.im[k] = im[k] * cos - re[k] * sin;
  }
  return result;
}

function meyerResponses(count: number, side: Side): Spectrum[] {
  const [low, high] = [zeroSpectrum(count), zeroSpectrum(count)];
  for (let k = 0; k < count; k++) {
    const x = (6 * Math.min(k, count - k)) / count - 1;
    const angle = ((side === "analysis" ? 2 : -2) * Math.PI * k) / count;
    low.re[k] = Math.SQRT2 * meyerRamp(1 - x);
    high.re[k] = Math.SQRT2 * meyerRamp(x) * Math.cos(angle);
    high.im[k] = Math.SQRT2 * meyerRamp(x) * Math.sin(angle);
  }
  return [low, high];
}

function exactly(shifts: number[], side: Side, unshifted: (count: number) => Spectrum[]): ShiftedTrees["responses"] {
  return (count) => {
    const [low, high] = unshifted(count);
    return (tree) => {
      const delay = side === "synthesis" ? shifts[tree] : -shifts[tree];
      return [delayedSpectrum(low, delay), delayedSpectrum(high, -delay, count / 2)];
    };
  };
}

function cutTrees(design: TreesDesign, side: Side, known: number[] | undefined, options: WarningOptions): ShiftedTrees {
  const banks = resolveTrees(design, ["[2, 2]"]);
  const reported = (design.report as { shifts?: unknown } | undefined)?.shifts;
  const shifts =
    reported === undefined
      ? (known ?? shiftsOf({ trees: banks.length, offset: design.params?.offset as number | undefined }))
      : checkList("bank.report.shifts", reported, { min: 0, below: 1 });
  if (shifts.length !== banks.length)
    refuse("bank", `a design of ${shifts.length} trees, one for each shift`, banks.length);
  const worst = banks.reduce((a, b) => (b.reconstructionError > a.reconstructionError ? b : a));
  // Cut filters are never exact, so this only warns, and only on the way back.
  if (side === "synthesis") checkReconstruction(worst, "analysis", options);
  const [low, high] = banks[0].analysis;
  return {
    shifts,
    responses: (count) => (tree) => banks[tree][side].map((filter) => responseOf(filter, count)),
    model: [delayed(low, shifts[0]), delayed(high, -shifts[0])],
    stored: { kind: "trees", trees: banks.map(({ stored }) => stored) as TreesDesign["trees"], report: { shifts } },
  };
}

/** `known` are the shifts that came with the arrays to invert. */
export function shiftedTrees(
  options: ShiftOptions & WarningOptions & { bank?: BankInput | TreesDesign },
  side: Side,
  known?: number[],
): ShiftedTrees {
  const { bank: given } = options;
  if (typeof given === "object" && (given as TreesDesign | null)?.kind === "trees") {
    const clash = (["trees", "offset"] as const).find((name) => options[name] !== undefined);
    if (clash)
      throw new ParameterError(clash, `${clash} cannot be given with an n-tree design, which has its own shifts`);
    return cutTrees(given as TreesDesign, side, known, options);
  }
  const shifts = known ?? shiftsOf(options);
  if (given === undefined) {
    const responses = exactly(shifts, side, (count) => meyerResponses(count, side));
    return { shifts, responses, model: [filterOf([1]), filterOf([1], 1)], stored: null };
  }
  const bank = checkRealBank(resolveBank(given as BankInput), ["[2, 2]"], "bank");
  checkReconstruction(bank, side, options);
  const responses = exactly(shifts, side, (count) => bank[side].map((filter) => responseOf(filter, count)));
  return { shifts, responses, model: bank.analysis, stored: bank.stored };
}
