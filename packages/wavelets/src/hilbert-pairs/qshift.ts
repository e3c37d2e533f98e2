// Kingsbury (2003), "Design of Q-shift complex wavelets for image processing using frequency domain energy
// minimization", with orthonormality and the moments as exact constraints. A lowpass interleaved with its own reverse
// makes a symmetric filter; if that has a good stopband, the two are a quarter of a sample either side of the middle.
import { ParameterError, type ProgressOptions } from "@subband/core";
import { applyRows, checkInteger, checkNumber, multistart, oscillatoryRule, sinc } from "@subband/core/internal";
import { qshiftTrees } from "../dual-tree/default-pair.js";
import { pairDesign, type PairDesign } from "../dual-tree/pair-design.js";
import { checkEvenLength } from "../orthogonal/bernstein-orthogonal.js";
import { leastEnergy } from "./least-energy.js";
import { familyOf, filtersAt, linearError, makeOrthonormal } from "./orthonormal-family.js";

export interface HilbertPairQshiftOptions extends ProgressOptions {
  /** Even, 6 to 32. Default 14. */
  length?: number;
  /** Vanishing moments, 1 to length / 2 - 1 and at most 8. Default 1. */
  moments?: number;
  /** Where the interleaved filter's stopband starts, 0.3 to 0.45 with 1 as Nyquist. A higher edge trades shift invariance for analyticity. Default 0.34. */
  stopband?: number;
}

const STARTS = 48;
/** The rms by which all starts but the first stray from a windowed sinc. */
const SCATTER = 0.05;

/**
 * An orthonormal lowpass with a quarter-sample delay and the least stopband energy; the second tree is its reverse. The
 * defaults give `dualTree`'s default bank.
 * @example hilbertPairQshift({ length: 18 }).report.aliasingDb[2] // -34.5
 */
export function hilbertPairQshift(options: HilbertPairQshiftOptions = {}): PairDesign<{ stopbandEnergy: number }> {
  const length = checkEvenLength("length", options.length ?? 14, 6, 32);
  const moments = checkInteger("moments", options.moments ?? 1, { min: 1, max: Math.min(8, length / 2 - 1) });
  const stopband = checkNumber("stopband", options.stopband ?? 0.34, { min: 0.3, max: 0.45 });
  const times = Array.from({ length }, (_, n) => n - (length - 1) / 2 + 0.25);
  const family = familyOf(length, 1, moments);
  const rule = oscillatoryRule(stopband * Math.PI, Math.PI, 2 * length);
  const error = linearError(
    family,
    rule.map(({ x, weight }) => times.map((t) => Math.sqrt(weight) * Math.cos(2 * x * t))),
  );
  const ideal = times.map((t) => Math.SQRT1_2 * sinc(t / 2) * Math.cos((Math.PI * t) / (length + 1)));
  const best = multistart(
    ({ index, random, onProgress }) => {
      const taps = ideal.map((tap) => tap + (index === 0 ? 0 : SCATTER * random.normal()));
      const start = makeOrthonormal(family, applyRows(family.basis, taps), 1e-3);
      return start && leastEnergy(family, error, start, { onProgress, leastGain: 1e-5 });
    },
    { starts: STARTS, seed: 0, onProgress: options.onProgress },
  ).at(0);
  if (!best)
    throw new ParameterError(
      "moments",
      `no orthonormal filter of ${length} taps and ${moments} moments was found; lower moments`,
    );
  const { u, value } = leastEnergy(family, error, best.u);
  return pairDesign("hilbert-pair-qshift", { length, moments, stopband }, qshiftTrees(filtersAt(family, u)[0]), {
    stopbandEnergy: value,
  });
}
