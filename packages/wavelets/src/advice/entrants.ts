// The banks and transforms that are compared.
import type { BankDesign, NdArray, TreesDesign } from "@subband/core";
import { pooledAutocorrelation } from "@subband/core/internal";
import { genlot } from "../compact/genlot.js";
import { wavelet } from "../families/wavelet.js";
import { hilbertPairQshift } from "../hilbert-pairs/qshift.js";
import { optimalOrthogonal } from "../orthogonal/optimal-orthogonal.js";
import { threeBandOptimal } from "../three-band/three-band-optimal.js";

export const WAVELET_GOALS = ["compression", "denoising", "shift-invariance"] as const;
export type WaveletGoal = (typeof WAVELET_GOALS)[number];

export interface Entrant {
  method: string;
  /** A family's member; a bank designed without the data; or one fitted to it. */
  origin: "named" | "designed" | "fitted";
  transform: "dwt" | "swt" | "dual-tree" | "n-tree-dwt";
  design: () => BankDesign | TreesDesign;
  /** Why it cannot serve the goal. */
  unfit?: string;
}

const NAMES = [
  "haar",
  "db2",
  "db4",
  "db8",
  "db16",
  "sym4",
  "sym8",
  "coif1",
  "coif3",
  "bior2.2",
  "bior4.4",
  "bior6.8",
  "rbio4.4",
];
const FITTED_LENGTHS = [8, 16];
/** Fewer than the design's own default, to keep the advice quick. */
const STARTS = 4;

/** An image's rows and columns count alike, since one bank serves both. */
function lagsOf(parts: NdArray[], lags: number): Float64Array {
  const alongAxes = parts[0].shape.map((_, axis) => pooledAutocorrelation(parts, { lags, axis }));
  return alongAxes[0].map((_, lag) => alongAxes.reduce((sum, r) => sum + r[lag], 0) / alongAxes.length);
}

const searched = new Map<string, BankDesign | TreesDesign>();

/** These designs do not depend on the data, so each search is made once. Callers get a copy. */
function designed(
  method: string,
  search: () => BankDesign | TreesDesign,
): Pick<Entrant, "method" | "origin" | "design"> {
  const design = (): BankDesign | TreesDesign => {
    const found = searched.get(method) ?? search();
    searched.set(method, found);
    return JSON.parse(JSON.stringify(found)) as BankDesign | TreesDesign;
  };
  return { method, origin: "designed", design };
}

export function entrantsFor(goal: WaveletGoal, fitted: NdArray[]): Entrant[] {
  const transform = goal === "denoising" ? "swt" : "dwt";
  const aliasing = goal === "shift-invariance";
  const notOctaves = aliasing ? "its bands are not octaves, so its aliasing cannot be compared" : undefined;
  const redundant = goal === "compression" ? "keeps more values than there are samples" : undefined;
  const onlySignals = fitted[0].shape.length > 1 ? "is for 1-D signals" : undefined;
  const sym8 = { origin: "named", design: () => wavelet({ name: "sym8" }) } as const;
  return [
    ...NAMES.map((name): Entrant => ({ method: name, origin: "named", transform, design: () => wavelet({ name }) })),
    ...FITTED_LENGTHS.map((length): Entrant => ({
      method: `optimal-orthogonal ${length}`,
      origin: "fitted",
      transform,
      design: () =>
        optimalOrthogonal({
          length,
          autocorrelation: lagsOf(fitted, 2 * length - 1),
          aliasingWeight: Number(aliasing),
          starts: STARTS,
        }),
    })),
    {
      ...designed("three-band-optimal", () => threeBandOptimal({ length: 9, moments: 2, iterations: 5, starts: 2 })),
      transform: "dwt",
      unfit: notOctaves,
    },
    {
      ...designed("genlot", () => genlot({ bands: 8, overlap: 4, objective: "coding-gain", starts: 1 })),
      transform: "dwt",
      unfit: notOctaves,
    },
    { ...designed("hilbert-pair-qshift", hilbertPairQshift), transform: "dual-tree", unfit: redundant },
    { ...sym8, method: "sym8 in shifted trees", transform: "n-tree-dwt", unfit: redundant ?? onlySignals },
    ...(aliasing ? [{ ...sym8, method: "sym8 undecimated", transform: "swt" } as const] : []),
  ];
}
