import type { NdArray, Signal } from "@subband/core";
import { sizeOf } from "@subband/core/internal";
import type { PlotRequest, Range } from "../plot-data.js";
import { extentOf, padded, type Source, type ViewResult } from "./panels.js";
import { cellEdges, magnitudeAt, rasterPanel, type Grid } from "./rasters.js";

const GAP = 1 / 32;

interface Plane {
  rows: number;
  columns: number;
  at: Grid["planes"][0];
  slices?: number;
}

/** One plane of an array of two or more axes. Axes before the last three are taken at their first index. */
function planeOf(array: NdArray, shape: number[], offset: number, request: PlotRequest): Plane {
  const valueAt = array.im ? magnitudeAt(array) : (i: number): number => array.re[i];
  const axes = shape.slice(-3).map((length, i, all) => ({ length, stride: sizeOf(all.slice(i + 1)) }));
  const cut = axes.length === 3 ? axes.splice(request.sliceAxis ?? 0, 1)[0] : undefined;
  const start = offset + (cut ? Math.min(cut.length - 1, request.slice ?? cut.length >> 1) * cut.stride : 0);
  const [down, across] = axes;
  return {
    rows: down.length,
    columns: across.length,
    at: (row, column) => valueAt(start + row * down.stride + column * across.stride),
    slices: cut?.length,
  };
}

const extents = new WeakMap<object, Range>();

function extentOfValues({ re }: Signal): Range {
  const extent = extents.get(re) ?? extentOf([re]);
  extents.set(re, extent);
  return extent;
}

/** Images side by side on one colour scale, or slices of volumes. */
export function image(sources: Source<Signal>[], request: PlotRequest): ViewResult {
  const tiles = sources.map(({ value }) => {
    const count = value.channels.length;
    const shape = value.shape.slice(count > 1 ? 1 : 0);
    return Array.from({ length: count >= 3 && value.spatial ? 3 : 1 }, (_, plane) =>
      planeOf(value, shape, plane * sizeOf(shape), request),
    );
  });
  const rows = Math.max(...tiles.map(([tile]) => tile.rows));
  const widest = Math.max(...tiles.map(([tile]) => tile.columns));
  const pitch = widest + Math.ceil(GAP * widest);
  const columns = pitch * (tiles.length - 1) + widest;
  const planes = Array.from(
    { length: Math.max(...tiles.map((tile) => tile.length)) },
    (_, plane) =>
      (row: number, column: number): number => {
        const own = tiles[Math.floor(column / pitch)];
        const tile = own[plane % own.length];
        return row < tile.rows && column % pitch < tile.columns ? tile.at(row, column % pitch) : NaN;
      },
  );

  const { fullScale, spatial, im, channels } = sources[0].value;
  const [low, high] = extentOf(sources.map(({ value }) => extentOfValues(value)));
  const reach = Math.max(-low, high);
  const signed = !im && planes.length === 1 && -low > (fullScale === undefined ? 0.5 : 0.7) * high;
  // A picture keeps its file's black and white, unless it has been made into something else.
  const asStored = fullScale !== undefined && !signed && high > fullScale / 4 && high < 2 * fullScale;
  const range = im
    ? undefined
    : asStored
      ? ([0, fullScale] as Range)
      : padded(signed ? [-reach, reach] : [low, high], 0);
  const unit = spatial ? "pixels" : undefined;
  const style = {
    x: sources.length > 1 ? { label: sources.map(({ label }) => label).join(" | ") } : { label: "Column", unit },
    y: { label: "Row", unit },
    scale: { label: im ? "Magnitude" : "Value", unit: channels[0].unit, range },
    colors: signed ? ("signed" as const) : ("grey" as const),
    image: true,
  };
  const panel = rasterPanel({ columns, rows, planes, x: cellEdges(columns), y: cellEdges(rows) }, style, request);
  return {
    panels: [{ ...panel, square: spatial === true || Math.max(rows / widest, widest / rows) <= 4 }],
    slices: tiles[0][0].slices,
  };
}
