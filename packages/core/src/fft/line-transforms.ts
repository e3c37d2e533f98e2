// Transforms of one line, in its precision. Float32 lengths that the kernel lacks are done in float64.
import { allocate, precisionOf, toPrecision, type RealArray } from "../arrays/data.js";
import type { Line } from "../arrays/lines.js";
import { kernelFft, kernelInverseRealFft, kernelRealFft, kernelTransforms, type ComplexLine } from "../kernels/fft.js";
import { planFft } from "./plan.js";

/** `x` cut or padded with zeros to `n` values. It may share memory with `x`. */
export function resized(x: RealArray, n: number): RealArray {
  if (x.length >= n) return x.length === n ? x : x.subarray(0, n);
  const padded = allocate(n, precisionOf(x));
  padded.set(x);
  return padded;
}

/** The DFT, or its inverse with the factor 1 / n, as new arrays. */
export function complexFft(x: Line, inverse = false): ComplexLine {
  const n = x.re.length;
  const precision = precisionOf(x.re);
  if (kernelTransforms(n, x.re.BYTES_PER_ELEMENT)) {
    const out = { re: allocate(n, precision), im: allocate(n, precision) };
    const im = x.im ?? out.im;
    if (inverse) kernelFft({ re: im, im: x.re }, { re: out.im, im: out.re }, 1 / n);
    else kernelFft({ re: x.re, im }, out, 1);
    return out;
  }
  const [re, im] = [new Float64Array(x.re), x.im ? new Float64Array(x.im) : new Float64Array(n)];
  if (inverse) {
    planFft(n)(im, re);
    for (let k = 0; k < n; k++) {
      re[k] /= n;
      im[k] /= n;
    }
  } else {
    planFft(n)(re, im);
  }
  return { re: toPrecision(re, precision), im: toPrecision(im, precision) };
}

/** Bins 0 to floor(n / 2) of n >= 1 real samples. The result is lent: it holds only until the next transform. */
export function borrowRealFft(x: RealArray): ComplexLine {
  if (kernelTransforms(x.length / 2, x.BYTES_PER_ELEMENT)) return kernelRealFft(x);
  const { re, im } = complexFft({ re: x });
  const bins = Math.floor(x.length / 2) + 1;
  im[0] = 0;
  if (x.length % 2 === 0) im[bins - 1] = 0;
  return { re: re.subarray(0, bins), im: im.subarray(0, bins) };
}

/** The `n` real samples that have these floor(n / 2) + 1 bins, which may be lent. The result is lent too. */
export function borrowInverseRealFft(bins: ComplexLine, n: number): RealArray {
  if (kernelTransforms(n / 2, bins.re.BYTES_PER_ELEMENT)) return kernelInverseRealFft(bins);
  const [re, im] = [allocate(n, precisionOf(bins.re)), allocate(n, precisionOf(bins.re))];
  re.set(bins.re);
  for (let k = 1; 2 * k < n; k++) {
    re[n - k] = re[k];
    im[k] = bins.im[k];
    im[n - k] = -im[k];
  }
  return complexFft({ re, im }, true).re;
}
