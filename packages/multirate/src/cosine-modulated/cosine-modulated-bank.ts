import { ParameterError, type BankDesign, type Designed, type ProgressOptions } from "@subband/core";
import { checkInteger, designRecord } from "@subband/core/internal";
import { gaugeOf } from "@subband/design/internal";
import { carrier, exactPrototype, kaiserPrototype, reconstructionErrorOf } from "./prototype.js";

export interface CosineModulatedBankOptions extends ProgressOptions {
  /** Default 8. */
  bands?: number;
  /** The filters have 2 x overlap x bands taps. Default 4. */
  overlap?: number;
  /** True (the default) reconstructs to rounding. False gives that up for a deeper stopband. */
  exact?: boolean;
}

export interface CosineModulatedBankReport {
  length: number;
  /** The largest error in any sample when a unit impulse, at any position, goes through the bank and back. */
  reconstructionError: number;
  /** How far the prototype is down from the centres of the neighbouring bands on. */
  attenuationDb: number;
}

export const COSINE_BANK_LIMITS = { bands: 256, overlap: 16 } as const;
const EXACT = 1e-13;
/** The most that an inexact bank may err by, unless no prototype of its length does as well. */
const NEARLY_EXACT = 0.01;

interface Candidate extends CosineModulatedBankReport {
  taps: Float64Array;
}

function candidateOf(taps: Float64Array, bands: number): Candidate {
  const gauge = gaugeOf(taps, 1);
  const attenuationDb = 20 * Math.log10(gauge.magnitudeAt(0) / gauge.peak(1 / bands, 1).value);
  return { taps, length: taps.length, reconstructionError: reconstructionErrorOf(taps, bands), attenuationDb };
}

/** Tries a range of Kaiser windows, and keeps the most selective prototype that reconstructs well enough. */
function bestPrototype(bands: number, overlap: number, exact: boolean, { onProgress }: ProgressOptions): Candidate {
  const count = 24;
  const candidates = Array.from({ length: count }, (_, index) => {
    onProgress?.(index / count);
    const start = kaiserPrototype(bands, overlap, ((index + 1) / count) * Math.min(20, 2 + 2 * overlap));
    return exact ? exactPrototype(start, bands) : start;
  });
  const fit = candidates
    .filter((taps) => reconstructionErrorOf(taps, bands) <= (exact ? EXACT : NEARLY_EXACT))
    .map((taps) => candidateOf(taps, bands));
  if (fit.length > 0) return fit.reduce((best, other) => (other.attenuationDb > best.attenuationDb ? other : best));
  if (!exact) return bestPrototype(bands, overlap, true, {});
  throw new ParameterError(
    "overlap",
    `found no exact bank of ${bands} bands with overlap ${overlap}; lower it, or set exact to false`,
  );
}

/**
 * A critically sampled bank of equally wide real bands, all modulated from one lowpass prototype. Band k covers
 * k / bands to (k + 1) / bands of Nyquist, and the synthesis filters are the analysis filters reversed.
 * @example dwt(x, { bank: cosineModulatedBank({ bands: 8 }), levels: 1 })
 */
export function cosineModulatedBank(
  options: CosineModulatedBankOptions = {},
): Designed<BankDesign<number[]>, CosineModulatedBankReport> {
  const bands = checkInteger("bands", options.bands ?? 8, { min: 2, max: COSINE_BANK_LIMITS.bands });
  const overlap = checkInteger("overlap", options.overlap ?? 4, { min: 1, max: COSINE_BANK_LIMITS.overlap });
  const exact = options.exact ?? true;
  const { taps, ...report } = bestPrototype(bands, overlap, exact, options);
  const { length } = taps;
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  const filters = Array.from({ length: bands }, (_, band) =>
    Array.from(taps, (tap, n) => tap * carrier(bands, length, band, n) + 0),
  );
  // An inexact bank lets a little of a constant into other bands. This makes band 0 sum to sqrt(bands) all the same.
  const scale = exact ? 1 : Math.sqrt(bands) / filters[0].reduce((sum, tap) => sum + tap, 0);
  // As in a wavelet bank, the filters are centred on the blocks that start at samples 0, bands, 2 bands, ...
  const origin = Math.floor((length + bands) / 2) - 1;
  const weak = `with an odd number of bands an exact bank gains little from more overlap (${report.attenuationDb.toFixed(0)} dB); use an even number, or set exact to false`;
  return {
    kind: "bank",
    analysis: filters.map((filter) => ({ taps: filter.map((tap) => tap * scale), origin })),
    synthesis: filters.map((filter) => ({
      taps: filter.map((tap) => tap / scale).reverse(),
      origin: length - 1 - origin,
    })),
    decimation: filters.map(() => bands),
    ...designRecord(
      "cosine-modulated-bank",
      { bands, overlap, exact },
      report,
      exact && bands % 2 === 1 && overlap > 4 ? [weak] : [],
    ),
  };
}
