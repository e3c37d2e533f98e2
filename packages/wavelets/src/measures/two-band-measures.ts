import { ParameterError, type BankInput } from "@subband/core";
import { refuse } from "@subband/core/internal";
import { DEFAULT_BANK } from "../levels/read-levels.js";
import { bandCountOf, highpassOf, orthogonalityErrorOf, resolveRealBank, sumOf } from "./short-filters.js";
import { sourceLags, type SourceOptions } from "./source-model.js";
import { aliasingEnergy, asymmetry, crossCorrelation, lowVariance, stepError } from "./two-band-terms.js";

export interface TwoBandMeasuresOptions extends SourceOptions {
  /** Orthonormal, of two bands. Default "db4". */
  bank?: BankInput;
}

export interface TwoBandMeasures {
  codingGain: number;
  /** The energy that decimation folds into the low band, over the source's. */
  aliasingEnergy: number;
  /** Of the two bands, over the source's variance. */
  crossCorrelation: number;
  /** The sum of (-1)^n h[n]. */
  highpassMean: number;
  /** The summed squared differences of mirrored taps. */
  asymmetry: number;
  /** The summed squared distance of the step response from 1. */
  stepError: number;
}

/** Tables of four decimals pass. */
const NEARLY_ORTHONORMAL = 1e-3;

/** The measures that L lags are enough for. */
export function measureLowpass(h: Float64Array, r: Float64Array): Omit<TwoBandMeasures, "aliasingEnergy"> {
  // The high band's variance is 2 - v, but taken from its own filter it keeps its digits.
  const product = lowVariance(h, r).value * lowVariance(highpassOf(h), r).value;
  if (!(product > 0)) throw new ParameterError("rho", "the source is so predictable that a band has no energy left");
  return {
    codingGain: 1 / Math.sqrt(product),
    crossCorrelation: crossCorrelation(h, r).value,
    highpassMean: sumOf(highpassOf(h.toReversed())),
    asymmetry: asymmetry(h, r).value,
    stepError: stepError(h, r).value,
  };
}

/**
 * Compaction, aliasing, ringing and asymmetry of an orthonormal two-band bank, from its analysis lowpass in array
 * order. An `autocorrelation` needs 2L - 1 lags for L taps.
 * @example twoBandMeasures({ bank: "db4" }).aliasingEnergy // 0.0147
 */
export function twoBandMeasures(options: TwoBandMeasuresOptions = {}): TwoBandMeasures {
  const bank = resolveRealBank(options.bank ?? DEFAULT_BANK);
  if (bandCountOf(bank) !== 2) refuse("bank", "a bank of 2 bands", bank.analysis.length);
  const { re } = bank.analysis[0];
  const h = Float64Array.from({ length: re.length + (re.length % 2) }, (_, n) => re.at(n) ?? 0);
  const error = Math.max(...bank.analysis.map((filter) => orthogonalityErrorOf(filter.re)));
  if (error > NEARLY_ORTHONORMAL) {
    const miss = `within ${NEARLY_ORTHONORMAL}, but errs by ${error.toPrecision(2)}`;
    throw new ParameterError("bank", `bank must be orthonormal ${miss}; coding-gain measures any bank`);
  }
  const r = sourceLags(options, 2 * h.length - 1, -1);
  return { ...measureLowpass(h, r), aliasingEnergy: aliasingEnergy(h, r).value };
}
