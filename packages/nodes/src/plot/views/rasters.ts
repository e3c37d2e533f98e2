import type { RealArray } from "@subband/core";
import type { Axis, Panel, PlotRequest, Range, Raster } from "../plot-data.js";
import { extentOf, padded, zoomable, type AxisName } from "./panels.js";

/** Values on a regular grid. `x` and `y` are its outer edges, from the first column or row to the last. */
export interface Grid {
  columns: number;
  rows: number;
  planes: ((row: number, column: number) => number)[];
  x: Range;
  y: Range;
}

export interface RasterStyle {
  x: AxisName & Pick<Axis, "names">;
  y: AxisName & Pick<Axis, "names">;
  scale: AxisName & { range?: Range };
  colors: Raster["colors"];
  /** An image has square pixels and its first row on top. */
  image?: boolean;
  square?: boolean;
  /** Decibels: the scale reaches this far down from the peak, and shrinking keeps peaks instead of means. */
  depth?: number;
}

/** At most this many values along each side of a pixel are looked at. */
const MAX_TAPS = 4;

interface Crop {
  first: number;
  last: number;
  step: number;
  size: number;
  edges: Range;
}

function crop(count: number, [start, end]: Range, shown: Range, pixels: number): Crop {
  const [a, b] = shown.map((value) => ((value - start) / (end - start)) * count);
  const first = Math.max(0, Math.min(count - 1, Math.floor(Math.min(a, b))));
  const last = Math.max(first + 1, Math.min(count, Math.ceil(Math.max(a, b))));
  const step = Math.max(1, Math.floor((last - first) / pixels));
  const size = Math.ceil((last - first) / step);
  const edge = (index: number): number => start + ((end - start) * index) / count;
  return { first, last, step, size, edges: [edge(first), edge(first + size * step)] };
}

export function magnitudeAt({ re, im }: { re: RealArray; im?: RealArray }): (index: number) => number {
  return im ? (i) => Math.sqrt(re[i] ** 2 + im[i] ** 2) : (i) => Math.abs(re[i]);
}

/** The part of a grid that the request shows, at no more than about the screen's resolution. */
export function rasterPanel(grid: Grid, style: RasterStyle, request: PlotRequest): Panel {
  const x = zoomable(style.x, grid.x, request);
  const full: Range = style.image ? [grid.y[1], grid.y[0]] : grid.y;
  const y = { ...style.y, full, range: request.y ?? full };
  const across = crop(grid.columns, grid.x, x.range, request.width);
  const down = crop(grid.rows, grid.y, y.range, request.height);
  const [rowStride, columnStride] = [down, across].map(({ step }) => Math.ceil(step / MAX_TAPS));
  const planes = grid.planes.map((valueAt) =>
    new Float32Array(down.size * across.size).map((_, i) => {
      const top = down.first + Math.floor(i / across.size) * down.step;
      const left = across.first + (i % across.size) * across.step;
      let sum = 0;
      let count = 0;
      let peak = -Infinity;
      for (let row = top; row < Math.min(down.last, top + down.step); row += rowStride) {
        for (let column = left; column < Math.min(across.last, left + across.step); column += columnStride, count++) {
          const value = valueAt(row, column);
          sum += value;
          peak = Math.max(peak, value);
        }
      }
      return style.depth === undefined ? sum / count : peak;
    }),
  );
  const [low, high] = extentOf(planes);
  const scale = {
    ...style.scale,
    range: style.scale.range ?? padded([style.depth === undefined ? low : high - style.depth, high], 0),
  };
  const raster = {
    columns: across.size,
    rows: down.size,
    planes,
    x: across.edges,
    y: down.edges,
    scale,
    colors: style.colors,
  };
  return { x, y, series: [], raster, square: style.image ?? style.square };
}

/** The edges of `count` cells whose centres are 0, 1, 2, ... */
export const cellEdges = (count: number): Range => [-0.5, count - 0.5];

export const toDecibels = (power: number): number => 10 * Math.log10(Math.max(power, 1e-40));
