import { like, precisionOf, toNdArray, toPrecision, type DataInput, type Like } from "../arrays/data.js";
import { checkAxis, mapLines } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import { fitWindow, powerFrames, type PowerOptions } from "./power.js";
import { WELCH_SKIPS, WelchAverage } from "./welch.js";

export interface SpectrumOptions extends PowerOptions {
  /** Default: the last. */
  axis?: number;
}

export interface Spectrum<T extends DataInput = DataInput> {
  /** Ascending: from 0 for real samples, and from minus Nyquist for complex ones. */
  frequency: Float64Array;
  /** Real, with one value for each frequency along `axis`. */
  power: Like<T>;
}

/**
 * The power spectrum by Welch's method, with the defaults of SciPy's `welch`: Hann frames of 256 samples that overlap
 * by half, less their mean. A shorter signal is one frame.
 * @example spectrum([1, -1, 1, -1], { window: "rectangular", scaling: "power" }).power // 0, 0, 1
 */
export function spectrum<T extends DataInput>(x: T, options: SpectrumOptions = {}): Spectrum<T> {
  const array = toNdArray(x);
  const complex = array.im !== undefined;
  const axis = checkAxis(options.axis ?? -1, array.shape);
  let frequency = powerFrames(options, complex).frequencies();
  const fitted = fitWindow(options, array.shape[axis]);
  watchNonFinite(options, WELCH_SKIPS)(array);
  const power = mapLines(array, axis, (line) => {
    const average = new WelchAverage(fitted, complex);
    average.add(line);
    const result = average.finish();
    frequency = result.frequency;
    return { re: toPrecision(result.power, precisionOf(array)) };
  });
  return { frequency, power: like(x, power) };
}
