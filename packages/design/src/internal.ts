// Shared among Subband's own packages, which depend on each other by exact version. Not a public interface.
export { MAX_FIR_LENGTH } from "./fir/window-fir.js";
export { gaugeOf, measureBands, type Gauge } from "./response/measure-bands.js";
export { rateFor } from "./response/stages.js";
export { RESPONSES } from "./specification/edges.js";
export { fromLogMagnitude } from "./minimum-phase/cepstrum.js";
export { MINIMUM_PHASE_MAGNITUDES, MINIMUM_PHASE_METHODS } from "./minimum-phase/minimum-phase.js";
export type { RemezBand, RemezOptions } from "./equiripple/problem.js";
export { remez, type RemezResult } from "./equiripple/remez.js";
export { estimateLength, MAX_EQUIRIPPLE_LENGTH, shortestRemez } from "./equiripple/shortest.js";
export { amplitudeAt, tapsFromAmplitude } from "./fir/linear-phase.js";
export { BAND_TYPES } from "./specification/bands.js";
export { DELAY_FITS } from "./fir/fractional-delay.js";
export { MAX_LEAST_SQUARES_LENGTH } from "./fir/least-squares-fir.js";
export { PULSE_SCALES } from "./fir/raised-cosine.js";
export { BESSEL_NORMS } from "./iir/bessel-prototype.js";
export { BIQUAD_TYPES } from "./iir/biquad.js";
export { roundToSignedDigits, signedDigitsOf, type SignedDigit } from "./structures/signed-digits.js";
export { latticeHalfbandError } from "./halfband/lattice-halfband.js";
