// The three even spectra of Toda, "Outline of new orthonormal bases of wavelets with arbitrary real dilation and their
// Hilbert transform pair of orthonormal bases". Frequencies are in radians per sample, and `a` is the dilation.
import { meyerRamp } from "../banks/meyer-ramp.js";

/** How far `w` is through the scaling function's transition, from 0 to 1. */
const progress = (a: number, w: number): number => ((a + 1) * Math.abs(w) - 2 * Math.PI) / (2 * Math.PI * (a - 1));

/** Phi. It reaches past pi. */
export const scalingSpectrum = (a: number, w: number): number => meyerRamp(1 - progress(a, w));

export const lowpassSpectrum = (a: number, w: number): number => Math.sqrt(a) * scalingSpectrum(a, a * w);

/** About pi: `u` is the frequency less pi. */
export const highpassSpectrum = (a: number, u: number): number =>
  Math.abs(u) > Math.PI ? 0 : Math.sqrt(a / (a - 1)) * meyerRamp(progress(a, a * (Math.PI - Math.abs(u))));
