import { allocate, precisionOf, toNdArray, type DataInput, type NdArray } from "../arrays/data.js";
import { mapLines, type Line } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import { nyquistOf, type RateOptions } from "../designs/record.js";
import { checkNumber } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";
import type { WarningOptions } from "../errors/feedback.js";
import { productError } from "../numerics/compensated.js";

export interface FrequencyShiftOptions extends RateOptions, WarningOptions {
  /** Upward if positive; at most Nyquist either way. */
  shift: number;
  /** The oscillator's angle at the first sample, in radians. Default 0. */
  phase?: number;
  /** Default: the last. */
  axis?: number;
}

/** {@link frequencyShift} in blocks. Each comes back complex, at its own length. */
export interface FrequencyShifter {
  process(block: DataInput): Required<NdArray>;
  /** Returns no samples, and resets. */
  flush(): Required<NdArray>;
  reset(): void;
  readonly delay: number;
}

/** The oscillator is computed afresh at every multiple of this, and turned by a table between, so it never drifts. */
const RUN = 256;
const EFFECT = "the result is NaN there";

/** Mixes a line whose first sample has the index `first`. */
function mixerFor(options: FrequencyShiftOptions): (x: Line, first: number) => Required<Line> {
  const nyquist = nyquistOf(options);
  const cycles = checkNumber("shift", options.shift, { min: -nyquist, max: nyquist }) / (2 * nyquist);
  const phase = checkNumber("phase", options.phase ?? 0);
  const angleAt = (n: number): number => 2 * Math.PI * (((n * cycles) % 1) + productError(n, cycles, n * cycles));
  const angles = Float64Array.from({ length: RUN }, (_, n) => angleAt(n));
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  return ({ re, im }, first) => {
    const out = { re: allocate(re.length, precisionOf(re)), im: allocate(re.length, precisionOf(re)) };
    for (let start = 0 - (first % RUN); start < re.length; start += RUN) {
      const angle = angleAt(first + start) + phase;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (let n = Math.max(0, start), end = Math.min(re.length, start + RUN); n < end; n++) {
        const real = cos * cosines[n - start] - sin * sines[n - start];
        const imaginary = sin * cosines[n - start] + cos * sines[n - start];
        const other = im ? im[n] : 0;
        out.re[n] = re[n] * real - other * imaginary;
        out.im[n] = re[n] * imaginary + other * real;
      }
    }
    return out;
  };
}

/**
 * Multiplies by exp(j (2 pi shift t + phase)), which moves the whole spectrum. A real signal has two sidebands, and
 * both move: take its `analyticSignal` first to move only one.
 * @example frequencyShift([1, 1, 1], { shift: 25, sampleRate: 100 }).im // 0, 1, 0
 */
export function frequencyShift(x: DataInput, options: FrequencyShiftOptions): Required<NdArray> {
  const mix = mixerFor(options);
  const array = toNdArray(x);
  watchNonFinite(options, EFFECT)(array);
  return mapLines(array, options.axis ?? -1, (line) => mix(line, 0)) as Required<NdArray>;
}

/**
 * {@link frequencyShift} in blocks.
 * @example createFrequencyShift({ shift: 25, sampleRate: 100 }).process([1, 1]).im // 0, 1
 */
export function createFrequencyShift(options: Omit<FrequencyShiftOptions, "axis">): FrequencyShifter {
  const mix = mixerFor(options);
  let position = 0;
  let watch = watchNonFinite(options, EFFECT);
  let empty = allocate(0, "float64");
  const reset = (): void => {
    position = 0;
    watch = watchNonFinite(options, EFFECT);
  };
  return {
    delay: 0,
    process(block) {
      const array = toNdArray(block);
      if (array.shape.length !== 1) throw new DataError(`a block must be 1-D, got ${array.shape.join(" x ")}`);
      watch(array);
      const out = mix(array, position);
      position += array.re.length;
      empty = array.re.slice(0, 0);
      return { shape: array.shape, ...out };
    },
    flush() {
      reset();
      return { shape: [0], re: empty.slice(), im: empty.slice() };
    },
    reset,
  };
}
