// The settings that a channeliser and its synthesiser must share.
import { windowFunction, type FirInput, type RateOptions, type WarningOptions } from "@subband/core";
import { checkDesignRate, checkInteger, checkNumber, delayOf, kaiserBetaFor, nyquistOf } from "@subband/core/internal";
import { realTapsOf, refuse, sinc } from "@subband/core/internal";

export interface ChannelizerOptions extends RateOptions, WarningOptions {
  /** Band k is centred on k / bands of the sample rate; those past the middle are the negative frequencies. */
  bands: number;
  /** Each band's rate over the spacing of the bands. It divides `bands`. Default 1: critically sampled. */
  oversample?: number;
  /** The default prototype's length over `bands`; more makes the bands' edges steeper. Even. Default 16. */
  tapsPerBand?: number;
  /** Roughly how far down the default prototype's stopband lies. Default 100. */
  attenuationDb?: number;
  /** A real lowpass at the wideband rate, in place of the default. No gain is applied. */
  prototype?: FirInput;
}

export interface Layout {
  bands: number;
  oversample: number;
  /** Wideband samples from one frame to the next. */
  hop: number;
  taps: Float64Array;
  /** The prototype's, in wideband samples. */
  delay: number;
}

export const CHANNELIZER_LIMITS = { bands: 2 ** 16, oversample: 64, tapsPerBand: 128, attenuationDb: 240 } as const;

/** A sinc under a Kaiser window, with its gain a half at `cutoff` (1 is Nyquist) and 1 at 0. */
export function kaiserLowpass(window: Float64Array, cutoff: number): Float64Array {
  const taps = window.map((value, n) => value * sinc(cutoff * (n - (window.length - 1) / 2)));
  const sum = taps.reduce((total, tap) => total + tap, 0);
  return taps.map((tap) => tap / sum);
}

function defaultPrototype(bands: number, options: ChannelizerOptions): Float64Array {
  const limits = CHANNELIZER_LIMITS;
  const tapsPerBand = checkInteger("tapsPerBand", options.tapsPerBand ?? 16, { min: 2, max: limits.tapsPerBand });
  if (tapsPerBand % 2 === 1) refuse("tapsPerBand", "even", tapsPerBand);
  const attenuationDb = checkNumber("attenuationDb", options.attenuationDb ?? 100, {
    above: 0,
    max: limits.attenuationDb,
  });
  // The length has the parity of `bands`. Otherwise one polyphase branch would be symmetric and of even length, so
  // zero at Nyquist, and critical sampling could not be undone.
  const length = bands * tapsPerBand + (bands % 2);
  return kaiserLowpass(
    windowFunction({ window: "kaiser", kaiserBeta: kaiserBetaFor(attenuationDb), length }),
    1 / bands,
  );
}

export function layoutOf(options: ChannelizerOptions): Layout {
  const bands = checkInteger("bands", options.bands, { min: 2, max: CHANNELIZER_LIMITS.bands });
  const oversample = checkInteger("oversample", options.oversample ?? 1, {
    min: 1,
    max: CHANNELIZER_LIMITS.oversample,
  });
  if (bands % oversample !== 0) refuse("oversample", `a divisor of bands (${bands})`, oversample);
  const { prototype } = options;
  const taps = prototype === undefined ? defaultPrototype(bands, options) : realTapsOf("prototype", prototype);
  if (options.sampleRate !== undefined) checkDesignRate("prototype", prototype, 2 * nyquistOf(options));
  const delay =
    prototype === undefined ? (taps.length - 1) / 2 : delayOf(prototype, { shape: [taps.length], re: taps });
  return { bands, oversample, hop: bands / oversample, taps, delay };
}
