// Row-major arrays of any dimension whose indices wrap around.
import { fft, ifft, type NdArray } from "@subband/core";
import { sizeOf } from "@subband/core/internal";
import { modulo } from "../axis/extension.js";

export interface LatticeFilter {
  shape: number[];
  re: Float64Array;
  origin: number[];
}

export const identityMatrix = (size: number): number[][] =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (__, j) => (i === j ? 1 : 0)));

/** At each index n of `shape`: the sum of factors[a] (n[a] - origin[a]), modulo `modulus`. */
export function linearForm(shape: number[], factors: number[], modulus: number, origin: number[] = []): Int32Array {
  let values = Int32Array.of(0);
  shape.forEach((length, axis) => {
    const steps = Int32Array.from({ length }, (_, n) => modulo(factors[axis] * (n - (origin[axis] ?? 0)), modulus));
    const next = new Int32Array(values.length * length);
    for (let i = 0; i < values.length; i++) {
      for (let n = 0; n < length; n++) next[i * length + n] = (values[i] + steps[n]) % modulus;
    }
    values = next;
  });
  return values;
}

/** Where on the grid each tap k lands, at `basis` times (k - origin). */
export function placesOf(
  filter: Omit<LatticeFilter, "re">,
  grid: number[],
  basis = identityMatrix(grid.length),
): Int32Array {
  const places = new Int32Array(sizeOf(filter.shape));
  grid.forEach((length, axis) => {
    const along = linearForm(filter.shape, basis[axis], length, filter.origin);
    for (let i = 0; i < places.length; i++) places[i] = places[i] * length + along[i];
  });
  return places;
}

/** A filter laid on the grid. Taps that land together add up, since the filter may be larger than the grid. */
export function wrapped(filter: LatticeFilter, grid: number[], basis?: number[][]): Float64Array {
  const values = new Float64Array(sizeOf(grid));
  placesOf(filter, grid, basis).forEach((place, i) => (values[place] += filter.re[i]));
  return values;
}

/** `fft` or `ifft` along every axis. */
export function alongAllAxes(transform: typeof fft, x: NdArray): Required<NdArray> {
  return x.shape.reduce((part: NdArray, _, axis) => transform(part, { axis }), x) as Required<NdArray>;
}

/** The circular convolution of two arrays of one shape. */
export function convolveCircularly(a: NdArray, b: NdArray): Required<NdArray> {
  const [product, factor] = [alongAllAxes(fft, a), alongAllAxes(fft, b)];
  const { re, im } = product;
  for (let k = 0; k < re.length; k++) {
    const real = re[k] * factor.re[k] - im[k] * factor.im[k];
    im[k] = re[k] * factor.im[k] + im[k] * factor.re[k];
    re[k] = real;
  }
  return alongAllAxes(ifft, product);
}
