// The odd-length bank that a symmetric Hilbert pair starts from.
import { ParameterError, type BankInput } from "@subband/core";
import { refuse } from "@subband/core/internal";
import type { BandFilter } from "../banks/band-filter.js";
import { crossedBank, scaled, trimmed } from "../banks/real-filters.js";
import { measureReconstruction } from "../banks/reconstruction.js";
import { resolveBank } from "../banks/resolve-bank.js";
import { checkRealBank } from "../banks/resolve-trees.js";
import { symmetricFilter } from "../banks/symmetric-filter.js";
import { waveletNames } from "../families/named-bank.js";

/** Tables of ten digits pass. */
const EXACT = 1e-9;
const MAX_TAPS = 255;

/** The pair of 5 and 7 taps whose analysis gain at pi/2 is 1 / sqrt(2), as that of every even-length match is. */
function fiveSeven(): BandFilter[] {
  const a = 2 * (Math.SQRT2 - 1);
  const inX = (length: number, rest: (x: number) => number): BandFilter =>
    symmetricFilter(length, (w) => Math.cos(w / 2) ** 2 * rest(Math.sin(w / 2) ** 2));
  return [inX(5, (x) => 1 + a * x), inX(7, (x) => 1 + (2 - a) * x + ((2 * a * (a - 2)) / (a + 2)) * x * x)];
}

function centred(given: BandFilter, side: string): BandFilter {
  const filter = trimmed(given);
  const { re } = filter;
  const symmetric = re.every((tap, n) => Math.abs(tap - re[re.length - 1 - n]) <= EXACT);
  if (!symmetric || re.length % 2 === 0 || re.length > MAX_TAPS) {
    throw new ParameterError(
      "prototype",
      `prototype's lowpass filters must be symmetric and of odd length up to ${MAX_TAPS}, as in bior4.4; its ${side} lowpass has ${re.length} taps${symmetric ? "" : " and is not symmetric"}`,
    );
  }
  return { ...scaled(filter, Math.SQRT2 / re.reduce((sum, tap) => sum + tap, 0)), origin: (re.length - 1) / 2 };
}

/** The analysis and synthesis lowpass, centred on time 0, and the prototype as plain JSON. */
export function prototypeLowpasses(prototype: BankInput): { lowpasses: BandFilter[]; stored: BankInput } {
  if (prototype === "5/7") return { lowpasses: fiveSeven(), stored: prototype };
  // The 9/7 pair of JPEG 2000, with the shorter filter on the analysis side.
  const given = prototype === "7/9" ? "rbio4.4" : prototype;
  if (typeof given === "string" && !waveletNames().includes(given))
    refuse("prototype", "7/9, 5/7, a bank, or a wavelet's name such as bior6.8", given);
  const bank = checkRealBank(resolveBank(given, "prototype"), ["[2, 2]"], "prototype");
  const lowpasses = [centred(bank.analysis[0], "analysis"), centred(bank.synthesis[0], "synthesis")];
  const { analysis, synthesis } = crossedBank(lowpasses[0], lowpasses[1]);
  const error = Math.max(bank.reconstructionError, measureReconstruction(analysis, synthesis).error);
  if (error <= EXACT) return { lowpasses, stored: prototype === "7/9" ? prototype : bank.stored };
  throw new ParameterError(
    "prototype",
    `prototype must reconstruct to ${EXACT}, but errs by ${error.toExponential(1)}`,
  );
}

/** A centred lowpass's response over sqrt(2), as a function of y = cos(w/2). */
export function amplitudeOf({ re, origin }: BandFilter): (y: number) => number {
  return (y) => re.reduce((sum, tap, n) => sum + tap * Math.cos(2 * Math.acos(y) * (n - origin)), 0) / Math.SQRT2;
}
