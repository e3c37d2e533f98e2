import type { StreamInfo } from "@subband/core";
import { sizeOf } from "@subband/core/internal";
import type { Axis, PlotRequest } from "../plot-data.js";
import type { Recording, Trace } from "../traces.js";
import {
  counting,
  extentOf,
  joinLabels,
  linePanel,
  planePanel,
  zoomable,
  type AxisName,
  type Curve,
  type Source,
  type ViewResult,
} from "./panels.js";

export const MAX_ROWS = 16;
const MAX_POINTS = 6000;

export interface TimeBase {
  axis: AxisName;
  startOf: (info: StreamInfo) => number;
  stepOf: (info: StreamInfo) => number;
}

/** Seconds if every record has a rate, counted from the earliest whole second if they have dates; else samples. */
export function timeBaseOf(recordings: Recording[]): TimeBase {
  const infos = recordings.flatMap(({ segments }) => segments.map(({ info }) => info));
  if (infos.some((info) => info.sampleRate === undefined))
    return { axis: { label: "Time", unit: "samples" }, startOf: () => 0, stepOf: () => 1 };
  const origin = Math.min(
    ...infos.map(({ epoch, startTime }) => (epoch === undefined ? Infinity : epoch + Math.floor(startTime))),
  );
  const date = new Date(1000 * origin);
  return {
    axis: {
      label: Number.isNaN(date.getTime())
        ? "Time"
        : `Time after ${date.toISOString().slice(0, 19).replace("T", " ")} UTC`,
      unit: "s",
    },
    startOf: ({ epoch, startTime }) => (epoch === undefined ? 0 : epoch - origin) + startTime,
    stepOf: ({ sampleRate = 1 }) => 1 / sampleRate,
  };
}

/** One row of one segment. Rows of one name in different segments are one channel. */
export interface Row {
  name: string;
  unit?: string;
  info: StreamInfo;
  re: Trace;
  im?: Trace;
}

export function rowsOf({ segments }: Recording): Row[] {
  const rows = segments.flatMap(({ info, rows: traces }) =>
    traces.slice(0, MAX_ROWS).map((trace, i) => {
      const each = sizeOf(info.rowShape);
      const channel = Math.floor(i / each);
      const { name = info.channels.length > 1 ? `channel ${channel + 1}` : "", unit } = info.channels[channel];
      return { name: joinLabels(name, each > 1 && `row ${i % each}`), unit, info, ...trace };
    }),
  );
  const names = [...new Set(rows.map((row) => row.name))].slice(0, MAX_ROWS);
  return rows.filter((row) => names.includes(row.name));
}

export function timeAxisOf(rows: Row[], { axis, startOf, stepOf }: TimeBase, request: PlotRequest): Axis {
  return zoomable(
    axis,
    extentOf(rows.map(({ info, re }) => [startOf(info), startOf(info) + Math.max(0, re.length - 1) * stepOf(info)])),
    request,
  );
}

/** The samples that `axis` shows or, where there are several to a pixel, the least and greatest of each pixel. */
export function traceCurve(
  trace: Trace,
  start: number,
  step: number,
  { range: [from, to] }: Axis,
  columns: number,
): Curve {
  const first = Math.max(0, Math.min(trace.length, Math.floor((from - start) / step)));
  const last = Math.max(first, Math.min(trace.length, Math.ceil((to - start) / step) + 1));
  const perPixel = (to - from) / step / columns;
  if (perPixel <= 3) {
    const y = Float64Array.from(trace.read(first, last));
    return {
      style: perPixel < 1 / 9 || trace.length === 1 ? "samples" : "line",
      x: counting(y.length, start + first * step, step),
      y,
    };
  }
  const extremes = perPixel >= 512 ? trace.extremes() : undefined;
  const samples = extremes ? undefined : trace.read(first, last);
  const count = Math.ceil((last - first) / perPixel);
  const [x, y, upper] = [0, 1, 2].map(() => new Float64Array(count));
  for (let i = 0; i < count; i++) {
    const [a, b] = [Math.floor(i * perPixel), Math.min(last - first, Math.floor((i + 1) * perPixel) + 1)];
    const [low, high] = extremes
      ? extremes.over(Math.floor((first + a) / extremes.bucket), Math.ceil((first + b) / extremes.bucket))
      : extentOf([samples?.subarray(a, b) ?? []]);
    x[i] = start + (first + (a + b - 1) / 2) * step;
    [y[i], upper[i]] = low > high ? [NaN, NaN] : [low, high];
  }
  return { style: "envelope", x, y, upper };
}

/** A panel for each channel, in which the sources overlay. */
export function waveform(sources: Source<Recording>[], request: PlotRequest): ViewResult {
  const base = timeBaseOf(sources.map(({ value }) => value));
  const rows = sources.flatMap(({ label, value }, source) => {
    const own = rowsOf(value);
    const names = [...new Set(own.map((row) => row.name))];
    return own.map((row) => ({ ...row, label, source, lane: names.indexOf(row.name) }));
  });
  const x = timeAxisOf(rows, base, request);
  const complex = rows.some((row) => row.im);
  const lanes = Math.max(1, ...rows.map((row) => row.lane + 1));
  const panels = Array.from({ length: lanes }, (_, lane) => {
    const own = rows.filter((row) => row.lane === lane);
    const curves = own.flatMap(({ re, im, info, label, source }) =>
      (im ? [re, im] : [re]).map((trace, part) => ({
        ...traceCurve(trace, base.startOf(info), base.stepOf(info), x, request.width),
        label: joinLabels(sources.length > 1 && label, im && (part === 0 ? "real (I)" : "imaginary (Q)")),
        color: complex ? 2 * source + part : source,
      })),
    );
    return linePanel(
      x,
      { label: own.find((row) => row.name)?.name ?? "Amplitude", unit: own.at(0)?.unit },
      curves,
      request,
    );
  });
  const cut = sources.some(({ value }) =>
    value.segments.some(({ info }) => info.channels.length * sizeOf(info.rowShape) > MAX_ROWS),
  );
  return { panels, note: cut ? `the first ${MAX_ROWS} rows` : undefined };
}

export function constellation(sources: Source<Recording>[], request: PlotRequest): ViewResult {
  const rows = sources.flatMap(({ label, value }) =>
    rowsOf(value).map((row) => ({ ...row, label: joinLabels(sources.length > 1 && label, row.name) })),
  );
  const room = Math.ceil(MAX_POINTS / rows.length);
  const curves = rows.map(({ re, im, label }): Curve => {
    const x = Float64Array.from(re.read(0, room));
    return { style: "dots", label, x, y: im ? Float64Array.from(im.read(0, room)) : x.map(() => 0) };
  });
  const note = rows.some(({ re }) => re.length > room) ? `the first ${room} samples` : undefined;
  return { panels: [planePanel({ label: "Real (I)" }, { label: "Imaginary (Q)" }, curves, request)], note };
}
