// Views of a transform's result. They go by the shapes of its arrays, so they suit transforms that are yet to come.
import type { NdArray, Transform } from "@subband/core";
import { arraysOf, sizeOf, toNdArray } from "@subband/core/internal";
import { formatNumber } from "../draw/ticks.js";
import type { PlotRequest, Range } from "../plot-data.js";
import { traceOf, type Trace } from "../traces.js";
import { counting, extentOf, linePanel, zoomable, type AxisName, type Source, type ViewResult } from "./panels.js";
import { cellEdges, magnitudeAt, rasterPanel, toDecibels } from "./rasters.js";
import { traceCurve } from "./waveform.js";

const MAX_PANELS = 14;
/** Arrays that describe the others. */
const AXIS_ARRAYS = /^(frequency|frequencies|time|scales?|grid|shifts|shape)$/;

const bandsOf = (transform: Transform): [string, NdArray][] =>
  arraysOf(transform).flatMap(([name, data]) =>
    AXIS_ARRAYS.test(name) || toNdArray(data).re.length === 0 ? [] : [[name, toNdArray(data)] as [string, NdArray]],
  );

function frequenciesOf(transform: Transform): ArrayLike<number> | undefined {
  const found = arraysOf(transform).find(([name]) => name.startsWith("frequenc"));
  return found && toNdArray(found[1]).re;
}

/** Whether a stack of the bands would leave some out. */
export const hasManyBands = (transform: Transform): boolean => bandsOf(transform).length > MAX_PANELS;

export function layoutOf(transform: Transform): "time-frequency" | "line" | "plane" | undefined {
  const bands = bandsOf(transform);
  if (bands.length === 0) return undefined;
  if ((frequenciesOf(transform)?.length ?? NaN) === bands[0][1].shape.at(-2)) return "time-frequency";
  return (transform.shape ?? bands[0][1].shape).length > 1 && bands.some(([, { shape }]) => shape.length > 1)
    ? "plane"
    : "line";
}

/** The dual tree is periodic, and causal filters displace each level, so that its last values belong to the start. */
function wrappedValues({ method, settings, timing }: Transform, name: string): number {
  const own = method === "dual-tree" ? timing?.[name] : undefined;
  return own ? Math.floor((own.offset + Number(settings.pad ?? 0)) / own.step) : 0;
}

const wrap = (index: number, length: number): number => index - Math.floor(index / length) * length;

interface Strip {
  name: string;
  array: NdArray;
  start: number;
  step: number;
}

/** Each row of each band, on the input's time axis. */
function stripsOf(transform: Transform): { strips: Strip[]; axis: AxisName; full: Range } {
  const { sampleRate, startTime = 0 } = transform.source ?? {};
  const [unit, origin] = sampleRate === undefined ? [1, 0] : [1 / sampleRate, startTime];
  const bands = bandsOf(transform);
  const span = transform.shape?.at(-1) ?? Math.max(...bands.map(([, { shape }]) => shape.at(-1) ?? 1));
  const strips = bands.flatMap(([name, { shape, re, im }]) => {
    const length = shape.at(-1) ?? 1;
    const { offset, step } = transform.timing?.[name] ?? { offset: 0, step: span / length };
    const turn = wrappedValues(transform, name);
    return Array.from({ length: re.length / length }, (_, row) => {
      const part = (values: NdArray["re"]): NdArray["re"] => {
        const own = values.subarray(row * length, (row + 1) * length);
        return turn === 0 ? own : own.map((_value, i) => own[wrap(i - turn, length)]);
      };
      return {
        name: re.length > length ? `${name}[${row}]` : name,
        array: { shape: [length], re: part(re), im: im && part(im) },
        start: origin + (offset - turn * step) * unit,
        step: step * unit,
      };
    });
  });
  return {
    strips,
    axis: { label: "Time", unit: sampleRate === undefined ? "samples" : "s" },
    full: [origin, origin + Math.max(1, span - 1) * unit],
  };
}

const traces = new WeakMap<Transform, Trace[]>();

/** Complex bands show their magnitude. */
export function stackedBands(sources: Source<Transform>[], request: PlotRequest): ViewResult {
  const all = sources.map(({ value }) => stripsOf(value));
  const count = all[0].strips.length;
  // Of more trees than fit, the first of each level says more than all of the finest.
  for (const [i, own] of all.entries()) {
    if (sources[i].value.method === "n-tree-dwt" && own.strips.length > MAX_PANELS)
      own.strips = own.strips.filter(({ name }) => !/\[[1-9]\d*\]$/.test(name));
  }
  const x = zoomable(all[0].axis, all[0].full, request);
  const curves = sources.map(({ label, value }, color) => {
    const strips = all[color].strips.slice(0, MAX_PANELS);
    const own =
      traces.get(value) ??
      strips.map(({ array }) => traceOf(array.im ? counting(array.re.length).map(magnitudeAt(array)) : array.re));
    traces.set(value, own);
    return strips.map(({ start, step }, i) => ({
      ...traceCurve(own[i], start, step, x, request.width),
      color,
      label: sources.length > 1 ? label : "",
    }));
  });
  const panels = all[0].strips.slice(0, MAX_PANELS).map(({ name, array }, i) =>
    linePanel(
      x,
      { label: array.im ? `|${name}|` : name },
      curves.flatMap((own) => own.slice(i, i + 1)),
      { ...request, y: undefined },
    ),
  );
  return {
    panels,
    note:
      panels.length < count
        ? `${all[0].strips.length < count ? "" : "the first "}${panels.length} of ${count} bands`
        : undefined,
  };
}

export function scalogram([{ value }]: Source<Transform>[], request: PlotRequest): ViewResult {
  const { strips: given, axis, full } = stripsOf(value);
  const frequencies = layoutOf(value) === "time-frequency" ? Array.from(frequenciesOf(value) ?? []) : undefined;
  const strips = frequencies ? given.slice(0, frequencies.length) : given;
  // Low frequencies at the bottom.
  if (frequencies && frequencies[0] > frequencies[frequencies.length - 1])
    [strips, frequencies].forEach((list) => list.reverse());
  const depthOf = ({ name }: Strip): number => (name.startsWith("approx") ? 1e9 : Number(/\d+/.exec(name)?.[0] ?? 0));
  if (strips.some(({ name }) => name.startsWith("detail"))) strips.sort((a, b) => depthOf(b) - depthOf(a));
  const even =
    frequencies !== undefined &&
    frequencies.length > 2 &&
    Math.abs((frequencies[2] - frequencies[1]) / (frequencies[1] - frequencies[0]) - 1) < 1e-6;
  const magnitudes = strips.map(({ array }) => magnitudeAt(array));
  const isPower = value.method === "spectrogram";
  const columns = Math.max(...strips.map(({ array }) => array.re.length));
  const level = (row: number, column: number): number => {
    const { array, start, step } = strips[row];
    const index = Math.max(
      0,
      Math.min(
        array.re.length - 1,
        Math.round((full[0] + ((column + 0.5) / columns) * (full[1] - full[0]) - start) / step),
      ),
    );
    return isPower && value.settings.decibels
      ? array.re[index]
      : toDecibels(magnitudes[row](index) ** (isPower ? 1 : 2));
  };
  const half = even ? (frequencies[1] - frequencies[0]) / 2 : 0;
  const edges: Range = even
    ? [frequencies[0] - half, frequencies[frequencies.length - 1] + half]
    : cellEdges(strips.length);
  const names = even
    ? undefined
    : (frequencies?.map((frequency) => formatNumber(frequency, 3)) ?? strips.map(({ name }) => name));
  const y = frequencies
    ? { label: "Frequency", unit: value.source?.sampleRate === undefined ? "1 = Nyquist" : "Hz", names }
    : { label: "Band", names };
  const style = { x: axis, y, scale: { label: "Level", unit: "dB" }, colors: "heat" as const, depth: even ? 90 : 60 };
  return {
    panels: [rasterPanel({ columns, rows: strips.length, planes: [level], x: full, y: edges }, style, request)],
  };
}

interface Tile {
  rows: number;
  columns: number;
  /** From 0 to about 1. */
  at: (row: number, column: number) => number;
}

/** A band's orientations or, for a volume, the middle slice of each. Details show their magnitude. */
function tilesOf(name: string, array: NdArray, dimensions: number, turn: number): Tile[] {
  const shape = array.shape.length < 2 ? [1, ...array.shape] : array.shape;
  const [rows, columns] = shape.slice(-2);
  const size = sizeOf(shape.slice(-Math.min(dimensions, shape.length)));
  const valueAt = name === "approx" && !array.im ? (i: number): number => array.re[i] : magnitudeAt(array);
  const starts = Array.from(
    { length: Math.min(16, array.re.length / size) },
    (_, tile) => tile * size + Math.floor(size / (rows * columns) / 2) * rows * columns,
  );
  // One scale for all orientations, so that a weak one looks weak.
  const count = Math.min(4096, rows * columns) * starts.length;
  const probe = new Float64Array(count)
    .map((_, i) => valueAt(starts[i % starts.length] + ((Math.floor(i / starts.length) * 7919) % (rows * columns))))
    .sort();
  const [low, high] = name === "approx" ? extentOf([probe]) : [0, probe[Math.floor(0.995 * (count - 1))]];
  return starts.map((start) => ({
    rows,
    columns,
    at: (row, column) =>
      (valueAt(start + wrap(row - turn, rows) * columns + wrap(column - turn, columns)) - low) / (high - low || 1),
  }));
}

/** The usual nested quadrants for a two-band transform of an image; for any other, a row of tiles for each array. */
export function mosaic([{ value }]: Source<Transform>[], request: PlotRequest): ViewResult {
  const [height, width] = (value.shape ?? bandsOf(value)[0][1].shape).slice(-2);
  const bands = bandsOf(value)
    .slice(0, 24)
    .map(([name, array]) => ({
      name,
      tiles: tilesOf(name, array, Math.max(2, value.shape?.length ?? 2), wrappedValues(value, name)),
    }));
  const byName = new Map(bands.map(({ name, tiles }) => [name, tiles]));
  const nested =
    value.method === "dwt" && bands.every(({ name, tiles }) => tiles.length === (name === "approx" ? 1 : 3));
  const [across, down] = nested ? [1, 1] : [Math.max(...bands.map(({ tiles }) => tiles.length)), bands.length];
  const sample = (tile: Tile | undefined, v: number, u: number): number =>
    tile?.at(Math.floor(v * tile.rows), Math.floor(u * tile.columns)) ?? NaN;
  const valueAt = (row: number, column: number): number => {
    let v = (row + 0.5) / height;
    let u = (column + 0.5) / width;
    if (!nested)
      return v % 1 > 0.97 || u % 1 > 0.97
        ? NaN
        : sample(bands[Math.floor(v)].tiles.at(Math.floor(u)), (v % 1) / 0.971, (u % 1) / 0.971);
    for (let level = 1; byName.has(`detail${level}`); level++) {
      v *= 2;
      u *= 2;
      if (v >= 1 || u >= 1)
        return sample(byName.get(`detail${level}`)?.[Math.floor(v) + 2 * Math.floor(u) - 1], v % 1, u % 1);
    }
    return sample(byName.get("approx")?.[0], v, u);
  };
  const grid = {
    columns: across * width,
    rows: down * height,
    planes: [valueAt],
    x: cellEdges(nested ? width : across),
    y: cellEdges(nested ? height : down),
  };
  const axes = nested
    ? { x: { label: "Column", unit: "pixels" }, y: { label: "Row", unit: "pixels" } }
    : {
        x: { label: "Orientation", names: Array.from({ length: across }, (_, i) => String(i)) },
        y: { label: "Band", names: bands.map(({ name }) => name) },
      };
  const style = {
    ...axes,
    scale: { label: "Size within band", range: [0, 1] as Range },
    colors: "grey" as const,
    image: true,
  };
  return { panels: [rasterPanel(grid, style, request)] };
}
