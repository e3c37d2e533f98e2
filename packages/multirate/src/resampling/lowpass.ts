// Every filter of the resampler is a sinc under a Kaiser window. Frequencies are in cycles per sample.
import { besselI0, kaiserBetaFor, sinc } from "@subband/core/internal";

/**
 * The length in samples of a window whose main lobe just fills the transition. Unlike Kaiser's fitted formula, this
 * stays true for very short filters and beyond 150 dB.
 */
export function spanFor(attenuationDb: number, transition: number): number {
  return (2 * Math.hypot(kaiserBetaFor(attenuationDb), Math.PI)) / (Math.PI * transition);
}

/** The impulse response at any time within `span` / 2 of its centre. All of the span goes to attenuation. */
export function windowedSinc(cutoff: number, transition: number, span: number): (time: number) => number {
  const beta = Math.PI * Math.sqrt(Math.max(0, ((span * transition) / 2) ** 2 - 1));
  const gain = (2 * cutoff) / besselI0(beta);
  return (time) =>
    gain * sinc(2 * cutoff * time) * besselI0(beta * Math.sqrt(Math.max(0, 1 - ((2 * time) / span) ** 2)));
}

/** An odd number of symmetric taps. */
export function lowpassTaps(cutoff: number, transition: number, attenuationDb: number): Float64Array {
  const half = Math.ceil(spanFor(attenuationDb, transition) / 2);
  const response = windowedSinc(cutoff, transition, 2 * half);
  return Float64Array.from({ length: 2 * half + 1 }, (_, n) => response(n - half));
}
