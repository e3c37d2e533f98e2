import Radix4 from "fft.js";
import { kernelFft, kernelTransforms, MAX_KERNEL_LENGTH } from "../kernels/fft.js";
import { loadFourier } from "../kernels/fourier.js";
import { RecentCache } from "../kernels/recent.js";
import { isSmooth, nextFastLength, nextPowerOfTwo } from "./lengths.js";
import { writeUnitRoot } from "./unit-root.js";

export { nextPowerOfTwo };

/** The forward DFT of one length, unscaled and in place. With `re` and `im` swapped it is the unscaled inverse. */
export type FftPlan = (re: Float64Array, im: Float64Array) => void;

const plans = /* @__PURE__ */ new RecentCache<number, FftPlan>(2 ** 22);

/** The kernel's twin. */
function plainPlan(n: number): FftPlan {
  const engine = new Radix4(n);
  const input = new Float64Array(2 * n);
  const output = new Float64Array(2 * n);
  return (re, im) => {
    for (let i = 0; i < n; i++) {
      input[2 * i] = re[i];
      input[2 * i + 1] = im[i];
    }
    engine.transform(output, input);
    for (let i = 0; i < n; i++) {
      re[i] = output[2 * i];
      im[i] = output[2 * i + 1];
    }
  };
}

function kernelPlan(n: number): FftPlan {
  return (re, im) => {
    const line = { re: re.subarray(0, n), im: im.subarray(0, n) };
    if (loadFourier()) kernelFft(line, line, 1);
    else planFft(n)(re, im);
  };
}

/** The kernel needs an even length. Zeros between the samples give it one, and only repeat the spectrum. */
function stuffedPlan(n: number): FftPlan {
  const inner = planFft(2 * n);
  const [workRe, workIm] = [new Float64Array(2 * n), new Float64Array(2 * n)];
  return (re, im) => {
    for (let i = 0; i < n; i++) {
      workRe[2 * i] = re[i];
      workIm[2 * i] = im[i];
      workRe[2 * i + 1] = workIm[2 * i + 1] = 0;
    }
    inner(workRe, workIm);
    re.set(workRe.subarray(0, n));
    im.set(workIm.subarray(0, n));
  };
}

const FINE_ROOTS = 2048;

/** Every `step`th of the nth roots of unity. */
function unitRoots(count: number, step: number, n: number): [re: Float64Array, im: Float64Array] {
  const [re, im] = [new Float64Array(count), new Float64Array(count)];
  for (let k = 0; k < count; k++) writeUnitRoot(k * step, n, re, im, k);
  return [re, im];
}

/** One step of decimation in frequency, for an even length that the kernel's memory should not hold. */
function halvedPlan(n: number): FftPlan {
  const half = n / 2;
  const inner = planFft(half);
  // Root i is the product of a coarse and a fine one: two short tables in place of n sines.
  const [coarseRe, coarseIm] = unitRoots(Math.ceil(half / FINE_ROOTS), FINE_ROOTS, n);
  const [fineRe, fineIm] = unitRoots(FINE_ROOTS, 1, n);
  return (re, im) => {
    const [oddRe, oddIm] = [new Float64Array(half), new Float64Array(half)];
    for (let i = 0; i < half; i++) {
      const coarse = Math.floor(i / FINE_ROOTS);
      const fine = i % FINE_ROOTS;
      const rootRe = coarseRe[coarse] * fineRe[fine] - coarseIm[coarse] * fineIm[fine];
      const rootIm = coarseRe[coarse] * fineIm[fine] + coarseIm[coarse] * fineRe[fine];
      const real = re[i] - re[half + i];
      const imaginary = im[i] - im[half + i];
      re[i] += re[half + i];
      im[i] += im[half + i];
      oddRe[i] = real * rootRe - imaginary * rootIm;
      oddIm[i] = real * rootIm + imaginary * rootRe;
    }
    inner(re, im);
    inner(oddRe, oddIm);
    for (let k = half - 1; k >= 0; k--) {
      re[2 * k] = re[k];
      im[2 * k] = im[k];
      re[2 * k + 1] = oddRe[k];
      im[2 * k + 1] = oddIm[k];
    }
  };
}

/** Any length as a convolution with a chirp (Bluestein, 1970), done at length `size`. */
function chirpPlan(n: number, size: number): FftPlan {
  const inner = planFft(size);
  const [chirpRe, chirpIm] = [new Float64Array(n), new Float64Array(n)];
  const [gainRe, gainIm, workRe, workIm] = Array.from({ length: 4 }, () => new Float64Array(size));
  // k^2 is kept modulo 2n, so that the angle loses no digits at large k.
  for (let k = 0, square = 0; k < n; square = (square + 2 * k + 1) % (2 * n), k++) {
    writeUnitRoot(square, 2 * n, chirpRe, chirpIm, k);
    gainRe[k] = gainRe[(size - k) % size] = chirpRe[k] / size;
    gainIm[k] = gainIm[(size - k) % size] = -chirpIm[k] / size;
  }
  inner(gainRe, gainIm);
  return (re, im) => {
    multiply(workRe.fill(0, n), workIm.fill(0, n), re, im, chirpRe, chirpIm);
    inner(workRe, workIm);
    multiply(workRe, workIm, workRe, workIm, gainRe, gainIm);
    inner(workIm, workRe);
    multiply(re, im, workRe, workIm, chirpRe, chirpIm);
  };
}

type Part = Float64Array;

/** (re + j im) = a b, over the length of b. */
function multiply(re: Part, im: Part, aRe: Part, aIm: Part, bRe: Part, bIm: Part): void {
  for (let k = 0; k < bRe.length; k++) {
    const real = aRe[k] * bRe[k] - aIm[k] * bIm[k];
    im[k] = aRe[k] * bIm[k] + aIm[k] * bRe[k];
    re[k] = real;
  }
}

function choosePlan(n: number, hasKernel: boolean): FftPlan {
  if (n > MAX_KERNEL_LENGTH && n % 2 === 0) return halvedPlan(n);
  if (!hasKernel) return n === nextPowerOfTwo(n) ? plainPlan(n) : chirpPlan(n, nextPowerOfTwo(2 * n - 1));
  if (kernelTransforms(n, 8)) return kernelPlan(n);
  return isSmooth(n) && 2 * n <= MAX_KERNEL_LENGTH ? stuffedPlan(n) : chirpPlan(n, nextFastLength(2 * n - 1));
}

/** O(n log n) at every length. Recent plans are kept. */
export function planFft(n: number): FftPlan {
  if (n <= 1) return () => undefined;
  const hasKernel = loadFourier() !== undefined;
  return plans.get(hasKernel ? n : -n, Math.max(n, 2 ** 14), () => choosePlan(n, hasKernel));
}
