// The three costs of Nawal (2013), "Characteristics of 3 band orthogonal wavelet system", on a sampled function.
import { checkNumber, largest } from "@subband/core/internal";
import { sumOf } from "./short-filters.js";

export interface Roughness {
  /** The summed sizes of the second differences. */
  curvature: number;
  /** The same sum over the largest `peakFraction` of them. */
  peakCurvature: number;
  /** How often the first difference changes sign. */
  extrema: number;
}

export function checkPeakFraction(peakFraction: unknown = 0.05): number {
  return checkNumber("peakFraction", peakFraction, { above: 0, max: 1 });
}

/** Moves the `count` largest values to the front, by Hoare's selection, and adds them. */
function sumOfLargest(values: Float64Array, count: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[(low + high) >> 1];
    let [i, j] = [low, high];
    while (i <= j) {
      while (values[i] > pivot) i++;
      while (values[j] < pivot) j--;
      if (i > j) break;
      const kept = values[i];
      values[i++] = values[j];
      values[j--] = kept;
    }
    if (j < count - 1) low = i;
    if (count - 1 < i) high = j;
  }
  return sumOf(values.subarray(0, count));
}

/** `f` is taken to be 0 past both ends. */
export function roughnessOf(f: Float64Array, peakFraction: number): Roughness {
  const bends = new Float64Array(f.length + 2);
  const negligible = 1e-12 * largest(f);
  let [value, slope, direction, extrema] = [0, 0, 0, 0];
  for (let n = 0; n < bends.length; n++) {
    const next = n < f.length ? f[n] : 0;
    bends[n] = Math.abs(next - value - slope);
    slope = next - value;
    value = next;
    if (Math.abs(slope) < negligible) continue;
    if (direction * slope < 0) extrema++;
    direction = slope;
  }
  const curvature = sumOf(bends);
  return { curvature, peakCurvature: sumOfLargest(bends, Math.ceil(peakFraction * bends.length)), extrema };
}
