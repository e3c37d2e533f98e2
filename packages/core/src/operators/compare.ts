import { sizeOf, toNdArray, type DataInput, type NdArray } from "../arrays/data.js";
import { checkInteger, checkNumber } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";
import { warn, type WarningOptions } from "../errors/feedback.js";
import { nextPowerOfTwo, planFft } from "../fft/plan.js";

export interface CompareOptions extends WarningOptions {
  /** The peak of the PSNR, such as 255. Default: the reference's largest magnitude. */
  peak?: number;
  /** Takes the lag out before measuring. Default false. */
  align?: boolean;
  /** Samples to leave out at each end of the last axis, such as a filter's transients. Default 0. */
  trim?: number;
}

export interface Comparison {
  /** The reference's energy over the difference's. Like `psnrDb` it is kept within 400 dB of 0, so that it is always finite. */
  snrDb: number;
  psnrDb: number;
  maxError: number;
  /** By how many samples the input is later than the reference, along the last axis: the peak of their cross-correlation. */
  lag: number;
}

const LIMIT_DB = 400;

function ratioDb(power: number, error: number): number {
  return error === 0 ? LIMIT_DB : Math.max(-LIMIT_DB, Math.min(LIMIT_DB, 10 * Math.log10(power / error)));
}

const lengthOf = ({ shape }: NdArray): number => shape.at(-1) ?? 1;

function lagBetween(x: NdArray, reference: NdArray, rows: number): number {
  const size = nextPowerOfTwo(lengthOf(x) + lengthOf(reference));
  const transform = planFft(size);
  const [re, im, ...scratch] = Array.from({ length: 6 }, () => new Float64Array(size));
  for (let row = 0; row < rows; row++) {
    const [a, b] = [x, reference].map((array, i) => {
      const [from, to] = [row * lengthOf(array), (row + 1) * lengthOf(array)];
      const spectrum = { re: scratch[2 * i].fill(0), im: scratch[2 * i + 1].fill(0) };
      spectrum.re.set(array.re.subarray(from, to));
      if (array.im) spectrum.im.set(array.im.subarray(from, to));
      transform(spectrum.re, spectrum.im);
      return spectrum;
    });
    for (let k = 0; k < size; k++) {
      re[k] += a.re[k] * b.re[k] + a.im[k] * b.im[k];
      im[k] += a.im[k] * b.re[k] - a.re[k] * b.im[k];
    }
  }
  transform(im, re);
  const height = (lag: number): number => Math.hypot(re[(lag + size) % size], im[(lag + size) % size]);
  let best = 0;
  let peak = height(0);
  for (let lag = 1 - lengthOf(reference); lag < lengthOf(x); lag++) {
    // Heights within rounding of each other tie, and the smaller lag wins.
    if (height(lag) <= peak * (Math.abs(lag) < Math.abs(best) ? 1 - 1e-12 : 1 + 1e-12)) continue;
    best = lag;
    peak = height(lag);
  }
  return best;
}

/**
 * How far `x` is from `reference`, sample by sample. If the last axes differ in length, their common part counts.
 * @example compare([1, 2, 4], [1, 2, 3]).maxError // 1
 */
export function compare(x: DataInput, reference: DataInput, options: CompareOptions = {}): Comparison {
  const [a, b] = [toNdArray(x), toNdArray(reference)];
  const trim = checkInteger("trim", options.trim ?? 0, { min: 0 });
  const peak = options.peak === undefined ? undefined : checkNumber("peak", options.peak, { above: 0 });
  const sizes = `the input is ${a.shape.join(" x ")} samples and the reference ${b.shape.join(" x ")}`;
  if (a.shape.slice(0, -1).join() !== b.shape.slice(0, -1).join())
    throw new DataError(`${sizes}; only their last axes may differ`);
  const [own, length] = [lengthOf(a), lengthOf(b)];
  if (own !== length && !options.align) warn(options, `${sizes}; only their common part is compared`);
  const rows = sizeOf(a.shape.slice(0, -1));
  const lag = lagBetween(a, b, rows);
  const shift = options.align ? lag : 0;
  const [from, to] = [Math.max(0, -shift) + trim, Math.min(length, own - shift) - trim];
  if (rows === 0 || to <= from) throw new DataError(`${sizes}, which with a trim of ${trim} leaves nothing to compare`);
  let [energy, error, largest, worst] = [0, 0, 0, 0];
  for (let row = 0; row < rows; row++) {
    for (let n = from; n < to; n++) {
      const i = row * own + n + shift;
      const j = row * length + n;
      const square = b.re[j] ** 2 + (b.im?.[j] ?? 0) ** 2;
      const miss = (a.re[i] - b.re[j]) ** 2 + ((a.im?.[i] ?? 0) - (b.im?.[j] ?? 0)) ** 2;
      if (!Number.isFinite(miss))
        throw new DataError(
          `sample ${j} is ${a.re[i]} in the input and ${b.re[j]} in the reference; both must be finite`,
        );
      energy += square;
      error += miss;
      largest = Math.max(largest, square);
      worst = Math.max(worst, miss);
    }
  }
  const peakPower = peak === undefined ? largest : peak ** 2;
  return {
    snrDb: ratioDb(energy, error),
    psnrDb: ratioDb(peakPower * rows * (to - from), error),
    maxError: Math.sqrt(worst),
    lag,
  };
}
