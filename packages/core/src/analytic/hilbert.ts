// The circular Hilbert transform: the imaginary part of the analytic signal, at the record's own length.
import type { RealArray } from "../arrays/data.js";
import { isSmooth, nextFastLength } from "../fft/lengths.js";
import { borrowInverseRealFft, borrowRealFft, resized } from "../fft/line-transforms.js";
import { RecentCache } from "../kernels/recent.js";

const paddedGains = /* @__PURE__ */ new RecentCache<number, RealArray>(2 ** 20);

/** The imaginary bins of the length-n transformer's impulse response, laid out for a linear convolution of `size`. */
function gainsFor(n: number, size: number): RealArray {
  const taps = new Float64Array(size);
  for (let lag = 1; 2 * lag < n; lag++) {
    const tangent = Math.tan((Math.PI * lag) / (n % 2 === 0 ? n : 2 * n));
    const tap = n % 2 === 0 ? (2 * (lag % 2)) / (n * tangent) : (lag % 2 === 1 ? 1 / tangent : -tangent) / n;
    taps[lag] = taps[size - n + lag] = tap;
    taps[n - lag] = taps[size - lag] = -tap;
  }
  return borrowRealFft(taps).im.slice();
}

/**
 * Turns each positive frequency by -j, and drops DC and Nyquist. At a length that the FFT is slow at, the same circular
 * convolution is done inside a longer, fast transform.
 */
export function hilbert(x: RealArray): RealArray {
  const n = x.length;
  const size = n % 4 === 0 && isSmooth(n) ? n : nextFastLength(2 * n - 1);
  const gains = size === n ? undefined : paddedGains.get(n, size, () => gainsFor(n, size));
  const { re, im } = borrowRealFft(resized(x, size));
  for (let k = 0; k < re.length; k++) {
    const gain = gains ? gains[k] : -1;
    const real = re[k];
    re[k] = -gain * im[k];
    im[k] = gain * real;
  }
  return borrowInverseRealFft({ re, im }, size).slice(0, n);
}
