import { toNdArray, type DataInput, type RealArray } from "../arrays/data.js";
import type { Line } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import { DataError } from "../errors/errors.js";
import type { WarningOptions } from "../errors/feedback.js";
import { modulus } from "./complex-parts.js";

export interface Statistics {
  /** Of the finite samples. All others are left out of every figure. */
  count: number;
  mean: number;
  meanImaginary: number;
  rms: number;
  /** About the mean, dividing by `count`. */
  standardDeviation: number;
  /** Of the magnitudes, if the samples are complex. */
  min: number;
  max: number;
  /** The largest magnitude. */
  peak: number;
}

/** {@link statistics} of blocks of any size, in constant memory. */
export interface StreamingStatistics {
  process(block: DataInput): void;
  /** The figures of all blocks so far. It also resets. */
  flush(): Statistics;
  reset(): void;
}

const STATISTICS_SKIP = "such samples are left out of the figures";

/** Short enough that a plain sum loses next to nothing. */
const RUN = 1024;

/** Two passes over each run of samples, and runs pooled as in Chan, Golub and LeVeque (1979). */
export class Moments {
  count = 0;
  private meanRe = 0;
  private meanIm = 0;
  /** The deviation is kept, not its square, which could overflow or vanish. */
  private deviation = 0;
  private min = Infinity;
  private max = -Infinity;

  add({ re, im }: Line): void {
    for (let start = 0; start < re.length; start += RUN)
      this.pool(Moments.ofRun(re.subarray(start, start + RUN), im?.subarray(start, start + RUN)));
  }

  pool(other: Moments): void {
    if (other.count === 0) return;
    const count = this.count + other.count;
    const [own, share] = [this.count / count, other.count / count];
    const [stepRe, stepIm] = [other.meanRe - this.meanRe, other.meanIm - this.meanIm];
    const between = Math.sqrt(own * share) * modulus(stepRe, stepIm);
    this.deviation = Math.hypot(Math.sqrt(own) * this.deviation, Math.sqrt(share) * other.deviation, between);
    this.meanRe += share * stepRe;
    this.meanIm += share * stepIm;
    this.min = Math.min(this.min, other.min);
    this.max = Math.max(this.max, other.max);
    this.count = count;
  }

  figures(): Statistics {
    const { count, meanRe: mean, meanIm: meanImaginary, deviation: standardDeviation, min, max } = this;
    if (count === 0) throw new DataError("statistics need at least 1 finite sample, got 0");
    const rms = Math.hypot(mean, meanImaginary, standardDeviation);
    return {
      count,
      mean,
      meanImaginary,
      rms,
      standardDeviation,
      min,
      max,
      peak: Math.max(Math.abs(min), Math.abs(max)),
    };
  }

  private static ofRun(re: RealArray, im?: RealArray): Moments {
    let [count, sumRe, sumIm, firstRe, firstIm, min, max] = [0, 0, 0, 0, 0, Infinity, -Infinity];
    for (let n = 0; n < re.length; n++) {
      const value = im ? modulus(re[n], im[n]) : re[n];
      if (!Number.isFinite(value)) continue;
      // Sums are taken about the first sample, so that a constant has exactly its value as the mean.
      if (count++ === 0) [firstRe, firstIm] = [re[n], im ? im[n] : 0];
      sumRe += re[n] - firstRe;
      if (im) sumIm += im[n] - firstIm;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    const run = new Moments();
    if (count === 0) return run;
    const [meanRe, meanIm] = [firstRe + sumRe / count, firstIm + sumIm / count];
    const scale = Math.max(-min, max, 1e-300);
    const inverse = 1 / scale;
    let squares = 0;
    for (let n = 0; n < re.length; n++) {
      const real = (re[n] - meanRe) * inverse;
      const imaginary = im ? (im[n] - meanIm) * inverse : 0;
      const square = real * real + imaginary * imaginary;
      if (square < Infinity) squares += square;
    }
    return Object.assign(run, { count, meanRe, meanIm, deviation: scale * Math.sqrt(squares / count), min, max });
  }
}

export function createStatistics(options: WarningOptions = {}): StreamingStatistics {
  let moments = new Moments();
  let watch = watchNonFinite(options, STATISTICS_SKIP);
  const reset = (): void => {
    moments = new Moments();
    watch = watchNonFinite(options, STATISTICS_SKIP);
  };
  return {
    reset,
    process(block) {
      const array = toNdArray(block);
      watch(array);
      moments.add(array);
    },
    flush() {
      const finished = moments;
      reset();
      return finished.figures();
    },
  };
}

/**
 * The mean, RMS, deviation and extremes of all samples of an array.
 * @example statistics([1, -7]).rms // 5
 */
export function statistics(x: DataInput, options: WarningOptions = {}): Statistics {
  const stream = createStatistics(options);
  stream.process(x);
  return stream.flush();
}
