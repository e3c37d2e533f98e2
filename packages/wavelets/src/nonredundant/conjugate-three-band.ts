// Hosseini and Vafadust, "Almost perfect reconstruction filter bank for non-redundant, approximately shift-invariant,
// complex wavelet transforms".
import type { BankDesign, BankFilter, Designed, ProgressOptions } from "@subband/core";
import {
  applyRows,
  checkChoice,
  checkInteger,
  checkNumber,
  designRecord,
  largest,
  refuse,
} from "@subband/core/internal";
import {
  aliasingOf,
  orthogonalityResiduals,
  stopbandRows,
  vanishingMoments,
  type Parts,
} from "./conjugate-measures.js";
import { optimizeParts, type ConjugateRequest } from "./optimize-parts.js";
import { CONJUGATE_PRESETS, PRESET_TAPS } from "./presets.js";

export interface ConjugateThreeBandOptions extends ProgressOptions {
  /** 15, 21, 27, ... 63. Default 27. */
  length?: number;
  /** Vanishing moments, 1 to length / 6. Default 3, or that limit if it is less. */
  moments?: number;
  /** The width of each transition, 0.15 to 0.45, with 1 as Nyquist. Default 1/3. */
  transition?: number;
  /** The bound on the orthogonality cost, 1e-8 to 1e-3; slack here buys stopband. Default 1e-5. */
  tolerance?: number;
  /** The paper's taps, in place of a design. */
  preset?: (typeof CONJUGATE_PRESETS)[number];
}

export interface ConjugateThreeBandReport {
  /** The peaks of the lowpass and of the complex filter. */
  stopbandDb: number[];
  orthogonalityCost: number;
  moments: number;
  /** For levels 1 to 4, with the guard [0.45, 0.9]. */
  aliasingDb: { wavelet: number[]; scaling: number[] };
}

const POOR_STOPBAND_DB = -15;

function checkRequest(options: ConjugateThreeBandOptions): ConjugateRequest {
  const length = checkInteger("length", options.length ?? 27);
  if (length < 15 || length > 63 || length % 6 !== 3) refuse("length", "one of 15, 21, 27, ... 63", length);
  const most = Math.floor(length / 6);
  return {
    length,
    moments: checkInteger("moments", options.moments ?? Math.min(3, most), { min: 1, max: most }),
    transition: checkNumber("transition", options.transition ?? 1 / 3, { min: 0.15, max: 0.45 }),
    tolerance: checkNumber("tolerance", options.tolerance ?? 1e-5, { min: 1e-8, max: 1e-3 }),
  };
}

/** The lowpass, and the real part of the complex filter, which is -(s + a) / 2. */
function tapsOf([lowpass, s, a]: Parts): { lowpass: number[]; real: number[] } {
  return {
    lowpass: Array.from(lowpass, (tap, n) => (tap + lowpass[lowpass.length - 1 - n]) / 2 + 0),
    real: Array.from(s, (tap, n) => 0 - (tap + a[n]) / 2),
  };
}

/**
 * A nearly orthonormal bank of one real and two conjugate bands, for `nonredundantComplexDwt`.
 * @example conjugateThreeBand({ preset: "table15" }).report.stopbandDb // -24.9, -25.5
 */
export function conjugateThreeBand(
  options: ConjugateThreeBandOptions = {},
): Designed<BankDesign, ConjugateThreeBandReport> {
  const request = checkRequest(options);
  const preset = options.preset === undefined ? undefined : checkChoice("preset", options.preset, CONJUGATE_PRESETS);
  const { lowpass, real } = preset ? PRESET_TAPS[preset] : tapsOf(optimizeParts(request, options));
  const mirror = real.toReversed();
  const imaginary = mirror.map((tap) => 0 - tap);
  const origin = (lowpass.length - 1) / 2;
  const complexFilter = (re: number[], im: number[]): BankFilter => ({ taps: { re: [...re], im: [...im] }, origin });

  const parts = [lowpass, real.map((tap, n) => -tap - mirror[n]), real.map((tap, n) => mirror[n] - tap)].map((taps) =>
    Float64Array.from(taps),
  );
  const joined = parts.flatMap((taps) => [...taps]);
  const low = { re: parts[0], origin, decimation: 3 };
  const report = {
    stopbandDb: stopbandRows(lowpass.length, request.transition, 8 * lowpass.length).map(
      (rows) => 20 * Math.log10(largest(applyRows(rows, joined))),
    ),
    orthogonalityCost: orthogonalityResiduals(parts).reduce((sum, value) => sum + value * value, 0),
    // The printed taps have four decimals.
    moments: vanishingMoments(parts, preset ? 1e-3 : 1e-12),
    aliasingDb: {
      wavelet: aliasingOf(low, { ...low, re: Float64Array.from(real), im: Float64Array.from(imaginary) }),
      scaling: aliasingOf(low, low),
    },
  };
  const worst = Math.max(...report.stopbandDb);
  const warnings =
    worst > POOR_STOPBAND_DB
      ? [
          `a stopband reaches only ${worst.toFixed(1)} dB: the request is too tight for ${lowpass.length} taps; raise length, transition or tolerance, or lower moments`,
        ]
      : [];
  const negated = real.map((tap) => 0 - tap);
  return {
    kind: "bank",
    analysis: [{ taps: [...lowpass], origin }, complexFilter(real, imaginary), complexFilter(real, mirror)],
    synthesis: [{ taps: [...lowpass], origin }, complexFilter(mirror, real), complexFilter(mirror, negated)],
    decimation: [3, 3, 3],
    ...designRecord(
      "conjugate-three-band",
      preset ? { preset, transition: request.transition } : { ...request },
      report,
      warnings,
    ),
  };
}
