import { windowFunction, type Designed, type FirDesign, type RateOptions, type WindowOptions } from "@subband/core";
import { checkInteger, checkList, designRecord, nextPowerOfTwo, nyquistOf, refuse } from "@subband/core/internal";
import { gainAt, gaugeOf, type Band } from "../response/measure-bands.js";
import { checkEdges, checkForm } from "../specification/bands.js";
import { describeNyquist } from "../specification/edges.js";
import { tapsFromAmplitude } from "./linear-phase.js";
import { MAX_FIR_LENGTH } from "./window-fir.js";

export interface FrequencySampledFirOptions extends RateOptions, WindowOptions {
  length: number;
  /** Rising from 0 to Nyquist. One given twice is a step. */
  frequencies: ArrayLike<number>;
  /** One to a frequency, joined by straight lines. */
  gains: ArrayLike<number>;
  /** The response is then j times the gain. Default false. */
  antisymmetric?: boolean;
  /** Samples around the whole circle, at least `length`. Default: twice the next power of two. */
  gridSize?: number;
}

export interface FrequencySampledFirReport {
  length: number;
  /** The largest and the root-mean-square distance of the magnitude from the curve asked for. */
  largestError: number;
  rmsError: number;
}

/** The gain along the lines; at a step, halfway. */
function curveOf(lines: Band[], nyquist: number): (frequency: number) => number {
  const slack = 4 * Number.EPSILON * nyquist;
  const lineAt = (frequency: number): Band => {
    let [low, high] = [0, lines.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (lines[middle].to < frequency) low = middle + 1;
      else high = middle;
    }
    return lines[low];
  };
  return (f) => (gainAt(lineAt(f - slack), f) + gainAt(lineAt(f + slack), f)) / 2;
}

/**
 * A linear-phase filter that follows any curve of gains: the curve is sampled, transformed and windowed (default
 * Hamming), as in SciPy's `firwin2`. With `gridSize` equal to `length` and no taper it passes through the samples.
 * @example frequencySampledFir({ length: 65, frequencies: [0, 0.5, 1], gains: [1, 1, 0] })
 */
export function frequencySampledFir(
  options: FrequencySampledFirOptions,
): Designed<FirDesign<number[]>, FrequencySampledFirReport> {
  const nyquist = nyquistOf(options);
  const length = checkInteger("length", options.length, { min: 1, max: MAX_FIR_LENGTH });
  const frequencies = checkEdges("frequencies", options.frequencies, nyquist);
  if (frequencies[0] !== 0 || frequencies.at(-1) !== nyquist) {
    refuse("frequencies", `a list that starts at 0 and ends at ${describeNyquist(nyquist)}`, frequencies);
  }
  const gains = checkList("gains", options.gains, { min: -1e100, max: 1e100 });
  if (gains.length !== frequencies.length) refuse("gains", `${frequencies.length} numbers, one to a frequency`, gains);
  const { antisymmetric = false, window = "hamming" } = options;
  const gridSize = checkInteger("gridSize", options.gridSize ?? 2 * nextPowerOfTwo(length), {
    min: length,
    max: 2 ** 22,
  });
  const lines = frequencies
    .slice(1)
    .map((to, i) => ({ from: frequencies[i], to, gain: gains[i], gainTo: gains[i + 1] }))
    .filter(({ from, to }) => to > from);
  if (antisymmetric && lines[0].gain !== 0)
    refuse("gains[0]", "0, since antisymmetric taps cannot pass DC", lines[0].gain);
  const form = { length, antisymmetric };
  checkForm(form, lines, nyquist);

  const curve = curveOf(lines, nyquist);
  const ideal = tapsFromAmplitude(form, (angle) => curve((angle / Math.PI) * nyquist), gridSize);
  const taps = Array.from(windowFunction({ ...options, window, length }), (weight, n) => weight * ideal[n]);
  const errors = gaugeOf(taps, nyquist)
    .grid()
    .map((magnitude, k, grid) => Math.abs(magnitude - Math.abs(curve((k / (grid.length - 1)) * nyquist))));
  const report = {
    length,
    largestError: errors.reduce((a, b) => Math.max(a, b)),
    rmsError: Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length),
  };
  const params = { ...options, frequencies, gains, antisymmetric, window, gridSize };
  return { kind: "fir", taps, delay: (length - 1) / 2, ...designRecord("frequency-sampled-fir", params, report) };
}
