// Caglar and Akansu (1993), "A Generalized Parametric PR-QMF Design Technique Based on Bernstein Polynomial
// Approximation", with weights for octave trees and for banks that are not orthogonal.
import { ParameterError, type BankInput, type WarningOptions } from "@subband/core";
import { checkChoice, checkInteger, refuse } from "@subband/core/internal";
import type { BandFilter } from "../banks/band-filter.js";
import { checkReconstruction, resolveBank } from "../banks/resolve-bank.js";
import { DEFAULT_BANK } from "../levels/read-levels.js";
import { bandCountOf } from "./short-filters.js";
import { checkLags, checkRho, type SourceOptions } from "./source-model.js";

export const TREE_SHAPES = ["octave", "full"] as const;

export interface CodingGainOptions extends SourceOptions, WarningOptions {
  /** Any 1-D bank of M bands, each decimated by M. Default "db4". */
  bank?: BankInput;
  /** 1 to 8. Default 1. */
  levels?: number;
  /** "octave" (the default) splits only band 0 again, as `dwt` does; "full" splits every band. */
  tree?: (typeof TREE_SHAPES)[number];
}

export interface CodingGain {
  /** By how much the bank lowers the quantisation noise power at a given bit rate. */
  codingGain: number;
  codingGainDb: number;
  /** Of each leaf, over the source's, in order of frequency. */
  variances: Float64Array;
  /** With `rho`: the gain of M^levels equal brick-wall bands. */
  idealGain?: number;
  /** With `rho`: the gain of infinitely many. */
  limit?: number;
}

const MAX_LEAVES = 4096;
/** More brick-wall bands than these gain nothing that shows. */
const MAX_IDEAL_BANDS = 2 ** 18;

/** An autocorrelation from lag 0 on. Past the last stored lag, each is `ratio` times the one before. */
interface Lags {
  re: Float64Array;
  im: Float64Array;
  ratio: number;
}

const realLags = (re: Float64Array, ratio: number): Lags => ({ re, im: new Float64Array(re.length), ratio });

function lagsOfFilter({ re, im = new Float64Array(re.length) }: BandFilter): Lags {
  const lags = realLags(new Float64Array(re.length), 0);
  for (let k = 0; k < re.length; k++) {
    for (let n = k; n < re.length; n++) {
      lags.re[k] += re[n] * re[n - k] + im[n] * im[n - k];
      lags.im[k] += im[n] * re[n - k] - re[n] * im[n - k];
    }
  }
  return lags;
}

/** After a filter of autocorrelation `p` and decimation. This is exact, and never forms the long equivalent filter. */
function lagsAfter(source: Lags, p: Lags, down: number, onlyVariance: boolean): Lags {
  const [last, reach] = [source.re.length - 1, p.re.length - 1];
  const count = onlyVariance ? 1 : Math.ceil((last + reach) / down) + 1;
  const [re, im] = [source.re, source.im].map((part) =>
    Float64Array.from({ length: down * (count - 1) + reach + 1 }, (_, k) =>
      k <= last ? part[k] : part[last] * source.ratio ** (k - last),
    ),
  );
  const result = realLags(new Float64Array(count), source.ratio ** down);
  for (let k = 0; k < count; k++) {
    for (let m = -reach; m <= reach; m++) {
      const lag = down * k - m;
      const [pRe, pIm] = [p.re[Math.abs(m)], Math.sign(m) * p.im[Math.abs(m)]];
      const [rRe, rIm] = [re[Math.abs(lag)], Math.sign(lag) * im[Math.abs(lag)]];
      result.re[k] += pRe * rRe - pIm * rIm;
      result.im[k] += pRe * rIm + pIm * rRe;
    }
  }
  return result;
}

interface Leaf {
  variance: number;
  depth: number;
}

function leavesOf(source: Lags, filters: BandFilter[], levels: number, full: boolean): Leaf[] {
  const products = filters.map(lagsOfFilter);
  // Decimation mirrors the spectrum of every other band, whose children then come in falling order.
  const split = (lags: Lags, depth: number, mirrored: boolean): Leaf[] =>
    products.flatMap((_, place) => {
      const band = mirrored ? filters.length - 1 - place : place;
      const isLeaf = depth === levels || (!full && band > 0);
      const child = lagsAfter(lags, products[band], filters.length, isLeaf);
      return isLeaf ? { variance: child.re[0], depth } : split(child, depth + 1, mirrored !== (band % 2 === 1));
    });
  return split(source, 1, false);
}

function idealGainOf(rho: number, bands: number): number {
  const slope = (1 + rho) / (1 - rho);
  const width = Math.PI / (2 * bands);
  let logs = 0;
  for (let band = 0; band < bands; band++) {
    // The difference of atan(slope tan x) between the band's half-angles, without cancellation.
    const [a, b] = [band * width, (band + 1) * width];
    const rise = Math.atan2(
      slope * Math.sin(width),
      Math.cos(a) * Math.cos(b) + slope ** 2 * Math.sin(a) * Math.sin(b),
    );
    logs += Math.log(rise / width);
  }
  return Math.exp(-logs / bands);
}

/**
 * How well a bank, or a tree of it, packs a source's energy into few bands. It presumes perfect reconstruction.
 * @example codingGain({ bank: "db4", rho: 0.95 }).codingGain // 3.8109
 */
export function codingGain(options: CodingGainOptions = {}): CodingGain {
  const bank = resolveBank(options.bank ?? DEFAULT_BANK);
  const bands = bandCountOf(bank);
  const levels = checkInteger("levels", options.levels ?? 1, { min: 1, max: 8 });
  const full = checkChoice("tree", options.tree ?? "octave", TREE_SHAPES) === "full";
  const count = full ? bands ** levels : 1 + levels * (bands - 1);
  if (count > MAX_LEAVES) {
    throw new ParameterError("levels", `${levels} levels of ${bands} bands make ${count}; the limit is ${MAX_LEAVES}`);
  }
  const rho = checkRho(options.rho, -1);
  const longest = Math.max(...bank.analysis.map(({ re }) => re.length)) - 1;
  const repeated = full ? longest : bank.analysis[0].re.length - 1;
  const reach = longest * bands ** (levels - 1) + (repeated * (bands ** (levels - 1) - 1)) / (bands - 1);
  const { autocorrelation } = options;
  const source = autocorrelation
    ? realLags(checkLags(autocorrelation, reach + 1), 0)
    : realLags(Float64Array.of(1), rho);
  checkReconstruction(bank, "synthesis", options);

  const leaves = leavesOf(source, bank.analysis, levels, full);
  if (!leaves.every(({ variance }) => variance > 0)) {
    if (autocorrelation) refuse("autocorrelation", "positive definite", autocorrelation);
    refuse("rho", "far enough from 1 and -1 to leave every band some energy", rho);
  }
  // The energy of an equivalent synthesis filter is the variance that it gives to white noise.
  const norms = leavesOf(realLags(Float64Array.of(1), 0), bank.synthesis, levels, full);
  const logGain = leaves.reduce(
    (sum, leaf, i) => sum - Math.log(leaf.variance * norms[i].variance) / bands ** leaf.depth,
    0,
  );
  return {
    codingGain: Math.exp(logGain),
    codingGainDb: (10 * logGain) / Math.LN10,
    variances: Float64Array.from(leaves, ({ variance }) => variance),
    ...(!autocorrelation && {
      idealGain: idealGainOf(rho, Math.min(bands ** levels, MAX_IDEAL_BANDS)),
      limit: 1 / (1 - rho ** 2),
    }),
  };
}
