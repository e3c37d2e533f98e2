// Any set of filters along one axis, with the caller's own alignment and lengths. Samples and taps may be complex.
import type { NdArray, RealArray } from "@subband/core";
import { allocate, precisionOf, sizeOf } from "@subband/core/internal";
import { periodOf, type BandFilter } from "../banks/band-filter.js";
import { modulo, type Extension } from "./extension.js";
import { runSystem } from "./run-system.js";
import type { Term } from "./tile-layout.js";

export interface AxisOptions {
  /** From 0. */
  axis: number;
  extension: Extension;
  /** The taps lie this many samples apart. Default 1. */
  dilation?: number;
}

/** Where a step writes. It lets a caller reuse memory, or fill part of a larger array. */
export type Destination = (shape: number[], complex: boolean, band: number) => NdArray;

/** New arrays of the precision of `x`. */
export function freshArrays(x: NdArray): Destination {
  return (shape, complex) => {
    const part = (): RealArray => allocate(sizeOf(shape), precisionOf(x));
    return complex ? { shape, re: part(), im: part() } : { shape, re: part() };
  };
}

/** Tap `index` of `filter` times a sample of array `source`. */
interface Product {
  source: number;
  offset: number;
  filter: BandFilter;
  index: number;
}

/** `products` lists by target, then phase, what to add up. Complex arithmetic becomes sums over real parts. */
function runProducts(
  sources: NdArray[],
  downs: number[],
  targets: NdArray[],
  products: Product[][][],
  options: AxisOptions,
): void {
  if (targets.every((target) => target.re.length === 0)) return;
  const partsOf = (array: NdArray): RealArray[] => (array.im ? [array.re, array.im] : [array.re]);
  const firstPart = sources.map((_, i) => sources.slice(0, i).flatMap(partsOf).length);
  const termsOf = ({ source, offset, filter, index }: Product, imaginary: boolean): Term[] => {
    const [re, im] = [filter.re[index], filter.im?.[index] ?? 0];
    const terms = [{ input: firstPart[source], offset, tap: imaginary ? im : re }];
    if (sources[source].im) terms.push({ input: firstPart[source] + 1, offset, tap: imaginary ? re : -im });
    return terms.filter((term) => term.tap !== 0);
  };
  const system = {
    downs: sources.flatMap((source, i) => partsOf(source).map(() => downs[i])),
    outputs: targets.flatMap((target, i) =>
      partsOf(target).map((_, part) =>
        products[i].map((phase) => phase.flatMap((product) => termsOf(product, part === 1))),
      ),
    ),
  };
  const [inputs, outputs] = [sources, targets].map((arrays) =>
    arrays.flatMap((array) => partsOf(array).map((values) => ({ values, length: array.shape[options.axis] }))),
  );
  runSystem(system, inputs, outputs, sizeOf(targets[0].shape.slice(options.axis + 1)), options.extension);
}

/** Band b gets `lengths[b]` values from k = `first` on: c[k] = sum over j of taps[j] x[k decimation + (origin - j) dilation]. */
export function filterAndDecimate(
  x: NdArray,
  filters: readonly BandFilter[],
  lengths: readonly number[],
  options: AxisOptions & { first?: number },
  destination: Destination = freshArrays(x),
): NdArray[] {
  const { axis, dilation = 1, first = 0 } = options;
  const period = periodOf(filters);
  const bands = filters.map((filter, band) =>
    destination(x.shape.with(axis, lengths[band]), Boolean(x.im ?? filter.im), band),
  );
  const products = filters.map((filter) =>
    Array.from({ length: period / filter.decimation }, (_, phase) =>
      Array.from(filter.re, (_tap, index) => ({
        source: 0,
        offset: (first + phase) * filter.decimation + (filter.origin - index) * dilation,
        filter,
        index,
      })),
    ),
  );
  runProducts([x], [period], bands, products, options);
  return bands;
}

/** `length` samples of the sum over bands, where tap j carries c[k] to x[k decimation + (j - origin) dilation]. */
export function expandAndFilter(
  bands: readonly NdArray[],
  filters: readonly BandFilter[],
  length: number,
  options: AxisOptions,
  destination: Destination = freshArrays(bands[0]),
): NdArray {
  const { axis, dilation = 1 } = options;
  const period = periodOf(filters);
  const complex = bands.some((band) => band.im) || filters.some((filter) => filter.im);
  const x = destination(bands[0].shape.with(axis, length), complex, 0);
  const phases = Array.from({ length: period }, (): Product[] => []);
  filters.forEach((filter, source) => {
    for (let index = 0; index < filter.re.length; index++) {
      const time = (index - filter.origin) * dilation;
      for (let phase = modulo(time, filter.decimation); phase < period; phase += filter.decimation) {
        phases[phase].push({ source, offset: (phase - time) / filter.decimation, filter, index });
      }
    }
  });
  const downs = filters.map((filter) => period / filter.decimation);
  runProducts([...bands], downs, [x], [phases], options);
  return x;
}
