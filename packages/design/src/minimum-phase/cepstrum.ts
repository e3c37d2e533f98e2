// Minimum phase by way of the cepstrum. The differential form and its weighting follow Kinoshita (2004).
import { fft, ifft, irfft, rfft, type NdArray } from "@subband/core";

/** A candidate for the result, before it is cut to length. */
export interface Attempt {
  taps: Float64Array;
  /** The zeros found outside the unit circle. */
  outside: number;
}

type Bins = Required<NdArray>;

/** exp(-32) is below rounding, so the weighted cepstrum of a zero on the unit circle does not wrap round. */
const DECAY = 32;

/** The sequence whose complex cepstrum is `cepstrum`, on as many points. */
function fromCepstrum(cepstrum: Float64Array): Float64Array {
  const { shape, re, im } = rfft(cepstrum);
  const gain = re.map(Math.exp);
  const bins = {
    shape,
    re: gain.map((size, k) => size * Math.cos(im[k])),
    im: gain.map((size, k) => size * Math.sin(im[k])),
  };
  return irfft(bins, { length: cepstrum.length }) as Float64Array;
}

/**
 * The minimum-phase sequence that has the natural logarithm of its magnitude given on a whole DFT grid, of odd or even
 * size. The result is as long as the grid, and exact on it.
 */
export function fromLogMagnitude(logMagnitude: Float64Array): Float64Array {
  const size = logMagnitude.length;
  const real = ifft(logMagnitude).re as Float64Array;
  return fromCepstrum(real.map((value, n) => (n === 0 || 2 * n === size ? value : 2 * n < size ? 2 * value : 0)));
}

export function magnitudeOf(taps: ArrayLike<number>, size: number): Float64Array {
  const { re, im } = fft(taps, { length: size });
  return re.map((real, k) => Math.sqrt(real * real + im[k] * im[k])) as Float64Array;
}

/** |H| to the power `exponent` by the folded real cepstrum. The target is floored at -200 dB. */
export function byHilbert(h: Float64Array, size: number, exponent: number): Attempt {
  const target = magnitudeOf(h, size).map((gain) => exponent * Math.log(gain));
  const floor = target.reduce((peak, value) => Math.max(peak, value)) + Math.log(1e-10);
  const taps = fromLogMagnitude(target.map((value) => Math.max(value, floor)));
  return { taps, outside: differentialCepstrum(h, size).outside };
}

/** n times the cepstrum of h[n] exp(-sn), which needs no logarithm and no unwrapping. */
function differentialCepstrum(
  h: Float64Array,
  size: number,
): { d: Float64Array; mirrored: Float64Array; outside: number } {
  const s = DECAY / size;
  const weighted = h.map((tap, n) => tap * Math.exp(-s * n));
  const u = rfft(weighted, { length: size });
  const ratio: Bins = rfft(
    weighted.map((tap, n) => n * tap),
    { length: size },
  );
  for (let k = 0; k < u.re.length; k++) {
    const power = u.re[k] * u.re[k] + u.im[k] * u.im[k];
    const real = (ratio.re[k] * u.re[k] + ratio.im[k] * u.im[k]) / power;
    ratio.im[k] = (ratio.im[k] * u.re[k] - ratio.re[k] * u.im[k]) / power;
    ratio.re[k] = real;
  }
  const d = irfft(ratio, { length: size }) as Float64Array;
  // The cepstrum that the zeros outside the circle have once they are reflected.
  const mirrored = new Float64Array(size);
  for (let k = 1; 2 * k < size; k++) mirrored[k] = (-d[size - k] * Math.exp(-s * k)) / k;
  return { d, mirrored, outside: Math.max(0, Math.round(d[0])) || 0 };
}

/** H times the all-pass that reflects its outer zeros. */
export function reflectByCepstrum(h: Float64Array, size: number): Attempt {
  const { mirrored, outside } = differentialCepstrum(h, size);
  const phase = rfft(mirrored).im;
  const bins = rfft(h, { length: size });
  for (let k = 0; k < phase.length; k++) {
    const angle = 2 * phase[k] + (2 * Math.PI * ((outside * k) % size)) / size;
    const [cos, sin, real] = [Math.cos(angle), Math.sin(angle), bins.re[k]];
    bins.re[k] = real * cos - bins.im[k] * sin;
    bins.im[k] = real * sin + bins.im[k] * cos;
  }
  return { taps: irfft(bins, { length: size }) as Float64Array, outside };
}

/** The spectral factor of symmetric taps whose zero-phase response is nowhere negative. */
export function factorByCepstrum(h: Float64Array, size: number): Attempt {
  const s = DECAY / size;
  const { d, mirrored, outside } = differentialCepstrum(h, size);
  const cepstrum = d.map((value, k) => (k > 0 && 2 * k < size ? (value / k + mirrored[k] * Math.exp(-s * k)) / 2 : 0));
  const centre = (h.length - 1) / 2;
  const shape = fromCepstrum(cepstrum)
    .subarray(0, centre + 1)
    .map((tap, n) => tap * Math.exp(s * n));
  const gain = Math.sqrt(h[centre] / shape.reduce((energy, tap) => energy + tap * tap, 0));
  return { taps: shape.map((tap) => gain * tap), outside };
}
