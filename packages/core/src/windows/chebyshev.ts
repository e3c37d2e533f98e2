// Dolph (1946): the window whose sidelobes are all equally high.
import { planFft } from "../fft/plan.js";

/** Samples the window's transform, a Chebyshev polynomial, and inverts it. The peak is 1. */
export function chebyshevWindow(length: number, sidelobeDb: number): Float64Array {
  const order = length - 1;
  const stretch = Math.cosh(Math.acosh(10 ** (sidelobeDb / 20)) / order);
  const re = new Float64Array(length);
  const im = new Float64Array(length);
  for (let k = 0; k < length; k++) {
    const x = stretch * Math.cos((Math.PI * k) / length);
    const size =
      Math.abs(x) > 1 ? Math.cosh(order * Math.acosh(Math.abs(x))) : Math.cos(order * Math.acos(Math.abs(x)));
    const value = x < 0 && order % 2 === 1 ? -size : size;
    const angle = (Math.PI * ((k * order) % (2 * length))) / length;
    re[k] = value * Math.cos(angle);
    im[k] = value * Math.sin(angle);
  }
  planFft(length)(re, im);
  const peak = re.reduce((largest, value) => Math.max(largest, value), 0);
  return re.map((_, n) => re[Math.min(n, order - n)] / peak);
}
