import Radix4 from "fft.js";

/** The forward DFT of one length, unscaled and in place. With `re` and `im` swapped it is the unscaled inverse. */
export type FftPlan = (re: Float64Array, im: Float64Array) => void;

const MAX_CACHED_PLANS = 24;
const plans = new Map<number, FftPlan>();

export function nextPowerOfTwo(n: number): number {
  let power = 1;
  while (power < n) power *= 2;
  return power;
}

function powerOfTwoPlan(n: number): FftPlan {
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

/** Any length as a convolution with a chirp (Bluestein, 1970). */
function chirpPlan(n: number): FftPlan {
  const size = nextPowerOfTwo(2 * n - 1);
  const inner = planFft(size);
  const [chirpRe, chirpIm] = [new Float64Array(n), new Float64Array(n)];
  const [gainRe, gainIm, workRe, workIm] = Array.from({ length: 4 }, () => new Float64Array(size));
  // k^2 is kept modulo 2n, so that the angle loses no digits at large k.
  for (let k = 0, square = 0; k < n; square = (square + 2 * k + 1) % (2 * n), k++) {
    chirpRe[k] = Math.cos((Math.PI * square) / n);
    chirpIm[k] = -Math.sin((Math.PI * square) / n);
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

function multiply(re: Part, im: Part, aRe: Part, aIm: Part, bRe: Part, bIm: Part): void {
  for (let k = 0; k < bRe.length; k++) {
    const real = aRe[k] * bRe[k] - aIm[k] * bIm[k];
    im[k] = aRe[k] * bIm[k] + aIm[k] * bRe[k];
    re[k] = real;
  }
}

/** O(n log n) at every length. Recent plans are kept. */
export function planFft(n: number): FftPlan {
  if (n <= 1) return () => undefined;
  const plan = plans.get(n) ?? (n === nextPowerOfTwo(n) ? powerOfTwoPlan(n) : chirpPlan(n));
  plans.delete(n);
  plans.set(n, plan);
  for (const oldest of plans.keys()) if (plans.size > MAX_CACHED_PLANS) plans.delete(oldest);
  return plan;
}
