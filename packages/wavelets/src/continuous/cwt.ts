import {
  DataError,
  ParameterError,
  type DataInput,
  type NdArray,
  type ProgressOptions,
  type RateOptions,
  type Transform,
} from "@subband/core";
import { checkInteger, checkList, checkNumber, nextPowerOfTwo, nyquistOf, planFft } from "@subband/core/internal";
import { checkMode, type EdgeMode } from "../axis/extension.js";
import { freshArrays } from "../axis/filter-axis.js";
import { sliceAxis } from "../axis/pad.js";
import { checkSamples } from "../levels/checks.js";
import { motherWavelet, type MotherWaveletOptions } from "./mother-wavelets.js";

export interface CwtOptions extends MotherWaveletOptions, RateOptions, ProgressOptions {
  /** Where each row's wavelet peaks. In place of the three options below. */
  frequencies?: ArrayLike<number>;
  /** Default: the lowest whose wavelet fits the input, but at most 10 octaves down. */
  minFrequency?: number;
  /** Default: 0.7 of Nyquist. */
  maxFrequency?: number;
  /** Rows per octave. Default 12. */
  voices?: number;
  /** How the input goes on past its ends. Default "symmetric". */
  mode?: EdgeMode;
}

export interface CwtResult extends Transform {
  /** [frequencies, samples]; complex unless both the wavelet and the input are real. */
  coefficients: NdArray;
  frequencies: Float64Array;
}

/** Standard deviations at which a wavelet's envelope has died away. */
const REACH = 8;
const MAX_ROWS = 2 ** 14;

function frequenciesOf(options: CwtOptions, nyquist: number, fitting: number): number[] {
  const { frequencies, minFrequency, maxFrequency } = options;
  if (frequencies !== undefined) {
    if ((minFrequency ?? maxFrequency) === undefined)
      return checkList("frequencies", frequencies, { above: 0, max: nyquist });
    throw new ParameterError("frequencies", "give frequencies, or minFrequency and maxFrequency, not both");
  }
  const voices = checkInteger("voices", options.voices ?? 12, { min: 1, max: 256 });
  const highest = checkNumber("maxFrequency", maxFrequency ?? 0.7 * nyquist, { above: 0, max: nyquist });
  const usual = Math.min(highest, Math.max(fitting, highest / 1024));
  const lowest = checkNumber("minFrequency", minFrequency ?? usual, { above: 0, max: highest });
  const count = Math.floor(voices * Math.log2(highest / lowest) + 1e-9) + 1;
  if (count > MAX_ROWS)
    throw new ParameterError("minFrequency", `minFrequency ${lowest} makes ${count} rows; the limit is ${MAX_ROWS}`);
  return Array.from({ length: count }, (_, row) => highest * 2 ** ((row + 1 - count) / voices));
}

/**
 * The continuous wavelet transform of a 1-D signal, one row per frequency. It is scaled so that a tone of amplitude A
 * has the magnitude A in the row of its frequency.
 * @example cwt(x, { sampleRate: 100, frequencies: [1, 2, 4] }).coefficients.shape // [3, x.length]
 */
export function cwt(x: DataInput, options: CwtOptions = {}): CwtResult {
  const input = checkSamples(x);
  if (input.shape.length > 1) throw new DataError(`cwt takes a 1-D signal, got ${input.shape.join(" x ")}`);
  const [length] = input.shape;
  const { gain, analytic, duration } = motherWavelet(options);
  const mode = checkMode(options.mode);
  const nyquist = nyquistOf(options);
  const frequencies = frequenciesOf(options, nyquist, (6 * duration * nyquist) / (Math.PI * length));
  const coefficients = freshArrays(input)([frequencies.length, length], analytic || input.im !== undefined, 0);

  const spread = (duration * nyquist) / (Math.PI * frequencies.reduce((a, b) => Math.min(a, b)));
  const size = mode.startsWith("period") ? length : nextPowerOfTwo(length + 2 * Math.min(REACH * spread, 4 * length));
  const margin = Math.floor((size - length) / 2);
  const padded = sliceAxis(input, 0, -margin, size, mode);
  const spectrum = {
    re: Float64Array.from(padded.re),
    im: padded.im ? Float64Array.from(padded.im) : new Float64Array(size),
  };
  const transform = planFft(size);
  transform(spectrum.re, spectrum.im);
  // Half of a real tone lies at a negative frequency, which an analytic wavelet does not see.
  const scale = (analytic && !input.im ? 2 : 1) / size;
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  frequencies.forEach((frequency, row) => {
    options.onProgress?.(row / frequencies.length);
    re.fill(0);
    im.fill(0);
    const peak = (frequency / nyquist) * (size / 2);
    for (let k = 1; 2 * k <= size; k++) {
      const height = gain(k / peak);
      if (k > peak && !(height > 1e-18)) break;
      const weight = scale * height * (analytic && 2 * k === size ? 0.5 : 1);
      re[k] = weight * spectrum.re[k];
      im[k] = weight * spectrum.im[k];
      if (analytic) continue;
      re[size - k] = weight * spectrum.re[size - k];
      im[size - k] = weight * spectrum.im[size - k];
    }
    transform(im, re);
    coefficients.re.set(re.subarray(margin, margin + length), row * length);
    coefficients.im?.set(im.subarray(margin, margin + length), row * length);
  });
  return {
    kind: "transform",
    method: "cwt",
    settings: { wavelet: options.wavelet ?? "morlet", mode },
    coefficients,
    frequencies: Float64Array.from(frequencies),
    shape: input.shape,
    timing: { coefficients: { offset: 0, step: 1 } },
  };
}
