// What all views build their panels with.
import type { Value } from "@subband/graph-runtime";
import type { Axis, Panel, Plot, PlotRequest, Range, Series } from "../plot-data.js";

export interface Source<T = Value> {
  label: string;
  value: T;
}

export type ViewResult = Pick<Plot, "panels" | "note" | "slices">;
export type AxisName = Pick<Axis, "label" | "unit">;
export type Curve = Omit<Series, "color"> & { color?: number };

export const counting = (length: number, first = 0, step = 1): Float64Array =>
  new Float64Array(length).map((_, i) => first + i * step);

export const joinLabels = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" ");

export function extentOf(arrays: ArrayLike<number>[]): Range {
  let low = Infinity;
  let high = -Infinity;
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
  }
  return low > high ? [0, 0] : [low, high];
}

/** With a margin, and never empty. A spread that is only rounding counts as none. */
export function padded([low, high]: Range, fraction = 0.06): Range {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-9 * size ? fraction * (high - low) : 0.1 * size || 1;
  return [low - margin, high + margin];
}

/** An x axis over `full`, zoomed as the request asks. */
export function zoomable(name: AxisName, full: Range, { x }: PlotRequest): Axis {
  const whole = full[1] > full[0] ? full : padded(full);
  return { ...name, full: whole, range: x ?? whole };
}

/** A logarithmic axis starts at `lowest`. Signed frequencies stay linear. */
export function frequencyAxis(sampleRate: number | undefined, full: Range, lowest: number, request: PlotRequest): Axis {
  const name = { label: "Frequency", unit: sampleRate === undefined ? "1 = Nyquist" : "Hz" };
  if (!request.logFrequency || full[0] < 0) return zoomable(name, full, request);
  return {
    ...zoomable(name, [lowest, full[1]], request.x && request.x[0] > 0 ? request : { ...request, x: undefined }),
    log: true,
  };
}

/** The part of a curve that `axis` shows, with only the lowest and highest point of each pixel column. */
function reduce(curve: Curve, { range: [from, to], log }: Axis, columns: number): Curve {
  const { x, y } = curve;
  if (curve.upper || !["line", "stems"].includes(curve.style) || x.some((value, i) => value < x[i - 1])) return curve;
  const first = Math.max(0, x.findIndex((value) => value >= from) - 1, log ? x.findIndex((value) => value > 0) : 0);
  const last = Math.min(x.length, x.findLastIndex((value) => value <= to) + 2);
  const style = curve.style === "stems" && last - first > columns / 5 ? "line" : curve.style;
  if (last - first <= 2 * columns) return { ...curve, style, x: x.slice(first, last), y: y.slice(first, last) };
  const columnOf = (value: number): number =>
    Math.floor(columns * (log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from)));
  const kept: number[] = [];
  for (let i = first; i < last;) {
    let [low, high] = [i, i];
    for (const column = columnOf(x[i++]); i < last && columnOf(x[i]) === column; i++) {
      if (y[i] < y[low] || Number.isNaN(y[low])) low = i;
      if (y[i] > y[high] || Number.isNaN(y[high])) high = i;
    }
    kept.push(...new Set([Math.min(low, high), Math.max(low, high)]));
  }
  return { ...curve, style, x: Float64Array.from(kept, (i) => x[i]), y: Float64Array.from(kept, (i) => y[i]) };
}

/** Curves over `x`. The y axis fits what is shown, after `fit` has had its say. */
export function linePanel(
  x: Axis,
  y: AxisName,
  curves: Curve[],
  request: PlotRequest,
  fit = (range: Range): Range => range,
): Panel {
  const series = curves.map((curve, color) => ({ color, ...reduce(curve, x, request.width) }));
  const drawn = series.filter(({ style }) => style !== "guide");
  const extent = extentOf(drawn.flatMap((one) => [one.y, one.upper ?? [], one.style === "stems" ? [0] : []]));
  const full = padded(fit(extent));
  return { x, y: { ...y, full, range: request.y ?? full }, series };
}

/** Points in a plane with equal scales, round the origin. */
export function planePanel(x: AxisName, y: AxisName, curves: Curve[], request: PlotRequest, largest = Infinity): Panel {
  const reach =
    1.12 * Math.min(largest, Math.max(...extentOf(curves.flatMap((curve) => [curve.x, curve.y])).map(Math.abs)) || 1);
  const full: Range = [-reach, reach];
  return {
    x: zoomable(x, full, request),
    y: { ...y, full, range: request.y ?? full },
    series: curves.map((curve, color) => ({ color, ...curve })),
    square: true,
  };
}
