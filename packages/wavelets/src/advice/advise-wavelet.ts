import { DataError, ParameterError } from "@subband/core";
import type { DataInput, NdArray, ProgressOptions } from "@subband/core";
import { checkChoice, checkNumber, createRandom, largest } from "@subband/core/internal";
import { entrantsFor, WAVELET_GOALS, type Entrant, type WaveletGoal } from "./entrants.js";
import { bandCountOf, codingError, denoisingError, SHIFTED_TREES, shiftError, type Setup } from "./errors.js";
import { checkData, cut, splitData, type DataPart } from "./parts.js";

export interface AdviseWaveletOptions extends ProgressOptions {
  /** Default "compression". */
  goal?: WaveletGoal;
  /** Octaves. Default: up to 6 for a signal and 4 for an image. A bank of more bands gets the nearest depth. */
  levels?: number;
  /** For "compression": bits per sample. Default 1. */
  bitRate?: number;
  /** For "denoising": how far the white noise that is added lies below the data. Default 15. */
  snrDb?: number;
  /** For "shift-invariance": the most values that a transform may keep for each sample. Default 4. */
  maxRedundancy?: number;
  /** Of the noise. Default 0. */
  seed?: number;
}

export interface WaveletCandidate extends Setup, Pick<Entrant, "method" | "origin"> {
  /** The scored parts' variance over the error that is left: more is better, up to 300. */
  scoreDb: number;
  /** Real values kept for each sample. */
  redundancy: number;
}

export interface WaveletAdvice {
  /** Best first. */
  candidates: WaveletCandidate[];
  rejected: { method: string; reason: string }[];
  /** Who wins, and whether a designed bank is worth it, in a sentence. */
  verdict: string;
  /** What the fitted banks saw, and what all were scored on. They share no sample. */
  parts: { fitted: DataPart[]; scored: DataPart[] };
}

const MAX_SCORE_DB = 300;
/** A lead that other data would as likely reverse. */
const SLIGHT_DB = 0.1;
/** The samples that are scored, for a signal and for an image. */
const BUDGETS: Record<WaveletGoal, number[]> = {
  compression: [2 ** 16, 2 ** 17],
  denoising: [2 ** 15, 2 ** 15],
  "shift-invariance": [2 ** 15, 2 ** 15],
};

function variationOf({ re }: NdArray): number {
  let [mean, sum] = [0, 0];
  for (const value of re) mean += (value - re[0]) / re.length;
  for (const value of re) sum += (value - re[0] - mean) ** 2;
  return sum;
}

function redundancyOf(transform: Entrant["transform"], levels: number, dimensions: number): number {
  const swt = (2 ** dimensions - 1) * levels + 1;
  return { dwt: 1, swt, "dual-tree": 2 ** dimensions, "n-tree-dwt": SHIFTED_TREES }[transform];
}

/** Gives a setup's score in dB. */
function scorerFor(goal: WaveletGoal, given: NdArray[], options: AdviseWaveletOptions): (setup: Setup) => number {
  const bitRate = checkNumber("bitRate", options.bitRate ?? 1, { above: 0, max: 32 });
  const snrDb = checkNumber("snrDb", options.snrDb ?? 15, { min: -20, max: 120 });
  const random = createRandom(options.seed ?? 0);
  // By a power of two, which changes no digit, so that no square overflows or vanishes.
  const scale = 2 ** Math.floor(Math.log2(largest(given.map(({ re }) => largest(re))) || 1));
  const parts = given.map(({ shape, re }) => ({ shape, re: re.map((value) => value / scale) }));
  const variation = parts.reduce((sum, part) => sum + variationOf(part), 0);
  if (variation === 0)
    throw new DataError("the parts of the input that are scored are constant; trim it to where something happens");
  const sigma = Math.sqrt(variation / (parts.length * parts[0].re.length)) * 10 ** (-snrDb / 20);
  const noisy =
    goal === "denoising"
      ? parts.map(({ shape, re }) => ({ shape, re: re.map((value) => value + sigma * random.normal()) }))
      : [];
  const errorOf = (setup: Setup, i: number): number => {
    if (goal === "compression") return codingError(parts[i], setup, bitRate);
    return goal === "denoising" ? denoisingError(parts[i], noisy[i], setup, sigma) : shiftError(parts[i], setup);
  };
  return (setup) =>
    Math.min(MAX_SCORE_DB, 10 * Math.log10(variation / parts.reduce((sum, _, i) => sum + errorOf(setup, i), 0)));
}

function verdictOn(candidates: WaveletCandidate[], goal: WaveletGoal): string {
  const isPlain = ({ origin, transform }: WaveletCandidate): boolean =>
    origin === "named" && transform === (goal === "denoising" ? "swt" : "dwt");
  const [winner] = candidates;
  const rival = candidates.find((candidate) => isPlain(candidate) !== isPlain(winner));
  if (!rival) return `The plain ${winner.method} wavelet wins.`;
  const lead = winner.scoreDb - rival.scoreDb;
  const by = `${lead.toFixed(2)} dB`;
  if (isPlain(winner))
    return `The plain ${winner.method} wavelet wins, so no designed bank is needed: the best of those, ${rival.method}, is ${by} behind.`;
  const name =
    winner.transform === "dual-tree"
      ? "The dual tree"
      : winner.origin === "fitted"
        ? `The fitted ${winner.method}`
        : winner.method;
  return `${name} wins, ${by} ahead of the best plain wavelet, ${rival.method}${lead < SLIGHT_DB ? ", which will do as well" : ""}.`;
}

/**
 * Ranks named wavelets, designed banks and banks fitted to a signal or image, on parts of it that the fit did not see.
 * @example adviseWavelet(testImage(), { goal: "compression", bitRate: 0.5 }).verdict
 */
export function adviseWavelet(x: DataInput, options: AdviseWaveletOptions = {}): WaveletAdvice {
  const goal = checkChoice("goal", options.goal ?? "compression", WAVELET_GOALS);
  const maxRedundancy = checkNumber("maxRedundancy", options.maxRedundancy ?? 4, { min: 1 });
  const input = checkData(x);
  const dimensions = input.shape.length;
  const { levels: octaves, ...parts } = splitData(input.shape, options.levels, BUDGETS[goal][dimensions - 1]);
  const score = scorerFor(
    goal,
    parts.scored.map((part) => cut(input, part)),
    options,
  );
  const entrants = entrantsFor(
    goal,
    parts.fitted.map((part) => cut(input, part)),
  );

  const candidates: WaveletCandidate[] = [];
  const rejected: WaveletAdvice["rejected"] = [];
  entrants.forEach(({ method, origin, transform, unfit, design: make }, i) => {
    options.onProgress?.(i / entrants.length);
    const redundancy = redundancyOf(transform, octaves, dimensions);
    const tooMany = goal === "shift-invariance" && redundancy > maxRedundancy;
    const reason =
      unfit ??
      (tooMany ? `keeps ${redundancy} values for each sample, and maxRedundancy is ${maxRedundancy}` : undefined);
    if (reason !== undefined) {
      rejected.push({ method, reason });
      return;
    }
    try {
      const design = make();
      const levels = Math.max(1, Math.round(octaves / Math.log2(bandCountOf(design))));
      candidates.push({
        method,
        origin,
        transform,
        levels,
        scoreDb: score({ design, transform, levels }),
        redundancy,
        design,
      });
    } catch (error) {
      if (origin === "named" || !(error instanceof ParameterError || error instanceof DataError)) throw error;
      rejected.push({ method, reason: origin === "fitted" ? `cannot be fitted: ${error.message}` : error.message });
    }
  });
  candidates.sort((a, b) => b.scoreDb - a.scoreDb);
  return { candidates, rejected, verdict: verdictOn(candidates, goal), parts };
}
