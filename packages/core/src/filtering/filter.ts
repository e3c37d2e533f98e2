import { allocate, like, toNdArray, type DataInput, type NdArray } from "../arrays/data.js";
import { checkAxis, mapLines } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import { checkDesignRate, nyquistOf, type RateOptions } from "../designs/record.js";
import { isIir, sectionsOf } from "../designs/sections.js";
import { delayOf, lineTapsOf, tapsOf, type TapArray } from "../designs/taps.js";
import type { FilterInput, FirInput, IirDesign } from "../designs/types.js";
import { checkChoice, checkList, checkNumber, refuse } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";
import { warn, type WarningOptions } from "../errors/feedback.js";
import { CONVOLUTION_METHODS, type ConvolutionMethod } from "../kernels/convolution.js";
import type { PolyphaseFilter } from "../kernels/polyphase.js";
import { streamingFilter, watched, type StreamingFilter } from "./complex-stream.js";
import { EDGES, type Edge } from "./edges.js";
import { autocorrelation, convolveArrays, convolveLines, partsOf } from "./fir.js";
import { sectionsBothWays, sectionsDelay, sectionStream, unstableSection } from "./iir.js";
import { PolyphaseStream, type RealStream } from "./polyphase-stream.js";
import type { Filtered } from "./upfirdn.js";

export interface StreamingFilterOptions<F extends FilterInput = FilterInput> extends RateOptions, WarningOptions {
  filter: F;
  /** How a FIR filter is computed. Default "auto": by cost. Only "direct" gives exact zeros in silence. */
  method?: ConvolutionMethod;
}

export interface FilterOptions<F extends FilterInput = FilterInput> extends StreamingFilterOptions<F> {
  /** Filters forward and backward, which squares the magnitude and leaves no delay. */
  zeroPhase?: boolean;
  /** Takes a FIR filter's delay out, rounded down to whole samples. Default: only for 2-D and 3-D taps. */
  centered?: boolean;
  /** What lies beyond the ends. Default "zero", or "odd" with `zeroPhase`. */
  edge?: Edge;
  /** Where a 1-D filter runs; along each in turn if there are several. Default: the last. */
  axis?: number | number[];
}

const FIR_SPREAD = "outputs within the filter's reach of it will not be either";
const IIR_SPREAD = "a recursive filter never recovers from it";

function checkCommon(options: StreamingFilterOptions): ConvolutionMethod {
  if (options.sampleRate !== undefined) checkDesignRate("filter", options.filter, 2 * nyquistOf(options));
  return checkChoice("method", options.method ?? "auto", CONVOLUTION_METHODS);
}

function checkedSections(design: IirDesign, options: WarningOptions): number[][] {
  const sos = sectionsOf("filter", design);
  const unstable = unstableSection(sos);
  if (unstable >= 0)
    warn(options, `section ${unstable} has a pole outside the unit circle, so the output grows without bound`);
  return sos;
}

/**
 * {@link filter} in blocks, causally and in 1-D. Each block comes back at its own length, so `flush` returns nothing.
 * The `delay` of an IIR filter is its group delay at 0 Hz.
 * @example createFilter({ filter: [0.5, 0.5] }).process([1, 2]) // 0.5, 1.5
 */
export function createFilter(options: StreamingFilterOptions): StreamingFilter {
  const method = checkCommon(options);
  const { filter, zeroPhase, centered, edge = "zero" }: FilterOptions = options;
  if (zeroPhase) refuse("zeroPhase", "false in a stream, since it needs the whole signal", zeroPhase);
  if (centered) refuse("centered", "false in a stream, whose delay is in its `delay`", centered);
  if (edge !== "zero") refuse("edge", '"zero" in a stream', edge);
  if (isIir(filter)) {
    const sos = checkedSections(filter, options);
    return watched(streamingFilter({ re: () => sectionStream(sos) }, sectionsDelay(sos)), options, IIR_SPREAD);
  }
  const taps = lineTapsOf("filter", filter);
  const { re, im } = partsOf(taps);
  const causal = (part: PolyphaseFilter) => (): RealStream => {
    const stream = new PolyphaseStream(part, method);
    return { process: (x) => stream.process(x), flush: (precision) => allocate(0, precision) };
  };
  return watched(streamingFilter({ re: causal(re), im: im && causal(im) }, delayOf(filter, taps)), options, FIR_SPREAD);
}

function axesOf({ axis = -1 }: FilterOptions, shape: number[]): number[] {
  return (typeof axis === "number" ? [axis] : checkList("axis", axis)).map((each) => checkAxis(each, shape));
}

function filterIir(x: NdArray, design: IirDesign, edge: Edge, options: FilterOptions): NdArray {
  const { zeroPhase, centered } = options;
  if (centered && !zeroPhase) refuse("centered", "false for an IIR filter (zeroPhase removes its delay)", centered);
  if (edge !== "zero" && !zeroPhase) refuse("edge", '"zero" for a causal IIR filter', edge);
  const sos = checkedSections(design, options);
  const run = (part: NdArray["re"]): NdArray["re"] =>
    zeroPhase ? sectionsBothWays(sos, part, edge) : sectionStream(sos).process(part);
  const result = axesOf(options, x.shape).reduce(
    (array, axis) => mapLines(array, axis, ({ re, im }) => ({ re: run(re), im: im && run(im) })),
    x,
  );
  // Whatever is not finite stays in the state to the end of its line, so one line need not be searched unless it does.
  const last = (result.re.at(-1) ?? 0) + (result.im?.at(-1) ?? 0);
  if (x.shape.length > 1 || !Number.isFinite(last)) watchNonFinite(options, IIR_SPREAD)(x);
  return result;
}

/** For each axis, the whole samples of delay: the design's own, or else from the taps. */
function centreOf(design: FirInput, taps: TapArray): number[] {
  const stated = "delay" in design ? design.delay : undefined;
  return taps.shape.map((length, axis) => {
    const own = typeof stated === "number" ? stated : stated?.[axis];
    const delay = own ?? (taps.shape.length === 1 ? delayOf(design, taps) : (length - 1) / 2);
    return Math.max(0, Math.min(length - 1, Math.floor(checkNumber("filter.delay", delay) + 1e-9)));
  });
}

function filterFir(
  x: NdArray,
  design: FirInput,
  edge: Edge,
  method: ConvolutionMethod,
  options: FilterOptions,
): NdArray {
  const given = tapsOf("filter", design);
  const dimensions = given.shape.length;
  const { zeroPhase, centered = dimensions > 1 } = options;
  const taps = zeroPhase ? autocorrelation(given, method) : given;
  const origin =
    centered && !zeroPhase ? centreOf(design, given) : given.shape.map((length) => (zeroPhase ? length - 1 : 0));
  const settings = { origin, edge, method };
  if (dimensions > 1 && options.axis !== undefined) refuse("axis", `left out for ${dimensions}-D taps`, options.axis);
  if (dimensions > 1 && dimensions > x.shape.length) {
    throw new DataError(
      `a ${dimensions}-D filter needs data of at least ${dimensions} axes, got ${x.shape.join(" x ")} samples`,
    );
  }
  watchNonFinite(options, FIR_SPREAD)(x);
  if (dimensions > 1) return convolveArrays(x, taps, settings);
  return axesOf(options, x.shape).reduce((array, axis) => convolveLines(array, taps, axis, settings), x);
}

/**
 * Applies a FIR or IIR design, and keeps the input's shape. A 1-D filter runs causally from rest, as SciPy's `lfilter`
 * and `sosfilt` do; 2-D and 3-D taps are centred, and run over the last axes.
 * @example filter([1, 2, 3], { filter: [0.5, 0.5] }) // 0.5, 1.5, 2.5
 */
export function filter<T extends DataInput, F extends FilterInput>(x: T, options: FilterOptions<F>): Filtered<T, F> {
  const method = checkCommon(options);
  const edge = checkChoice("edge", options.edge ?? (options.zeroPhase ? "odd" : "zero"), EDGES);
  const design: FilterInput = options.filter;
  const array = toNdArray(x);
  const result = isIir(design)
    ? filterIir(array, design, edge, options)
    : filterFir(array, design, edge, method, options);
  return like(x, result) as Filtered<T, F>;
}
