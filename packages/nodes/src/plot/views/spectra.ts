import { spectrogram as powerFrames, spectrum as welch, type NdArray, type RealArray } from "@subband/core";
import { nextPowerOfTwo } from "@subband/core/internal";
import type { PlotRequest, Range } from "../plot-data.js";
import type { Recording, Trace } from "../traces.js";
import { extentOf, frequencyAxis, joinLabels, linePanel, type Curve, type Source, type ViewResult } from "./panels.js";
import { rasterPanel, toDecibels } from "./rasters.js";
import { rowsOf, timeAxisOf, timeBaseOf, type Row } from "./waveform.js";

/** A longer record is judged by evenly spread excerpts of this length in all. */
const MAX_ANALYSED = 2 ** 20;
/** Under a window with side lobes of -155 dB, what lies far below the peak is still the signal's. */
const DEEP_WINDOW = { window: "kaiser", kaiserBeta: 20 } as const;
const QUIET = { detrend: "none", onWarning: (): void => undefined } as const;

/** Frames of `length` samples from each of `starts`, end to end, with zeros outside the record. */
function gather({ re, im }: Row, starts: number[], length: number): NdArray {
  const join = (trace: Trace): Float64Array => {
    const frames = new Float64Array(starts.length * length);
    starts.forEach((start, i) => {
      if (start + length > 0 && start < trace.length)
        frames.set(trace.read(Math.max(0, start), start + length), i * length + Math.max(0, -start));
    });
    return frames;
  };
  return { shape: [starts.length * length], re: join(re), im: im && join(im) };
}

function energyOf(samples: RealArray): number {
  let energy = 0;
  for (let n = 0; n < samples.length; n++) energy += samples[n] * samples[n];
  return energy;
}

function spectrumOf(row: Row, room: number): Curve {
  const { length } = row.re;
  const windowLength = Math.min(length, 8192, Math.max(2048, nextPowerOfTwo(length / 8)));
  const count = room / windowLength;
  const excerpts = (): number[] =>
    Array.from({ length: count }, (_, i) => Math.floor((i * (length - windowLength)) / (count - 1)));
  const whole =
    length <= room ? { shape: [length], re: row.re.read(0, length), im: row.im?.read(0, length) } : undefined;
  // The window would all but hide a transient at the very start, such as an impulse response, so silence goes first.
  const early = whole && energyOf(whole.re.subarray(0, windowLength >> 2)) > 0.6 * energyOf(whole.re);
  const samples = early
    ? gather(row, [-windowLength], length + 2 * windowLength)
    : (whole ?? gather(row, excerpts(), windowLength));
  const hop = Math.ceil(windowLength / (length <= room / 8 ? 8 : length <= room / 4 ? 4 : whole ? 2 : 1));
  const { frequency, power } = welch(samples, {
    ...QUIET,
    ...DEEP_WINDOW,
    sampleRate: row.info.sampleRate,
    windowLength,
    hop,
  });
  return { style: "line", x: frequency, y: Float64Array.from(power.re, toDecibels) };
}

/** Kept, so that zooming computes nothing. */
const spectra = new WeakMap<Trace, Curve>();

export function spectrum(sources: Source<Recording>[], request: PlotRequest): ViewResult {
  const rows = sources.flatMap(({ label, value }) => {
    // Each channel's longest segment.
    const sorted = rowsOf(value).toSorted((a, b) => b.re.length - a.re.length);
    const own = sorted.filter((row, i) => row.re.length > 1 && sorted.findIndex(({ name }) => name === row.name) === i);
    return own.map((row) => ({ row, label: joinLabels(sources.length > 1 && label, own.length > 1 && row.name) }));
  });
  const curves = rows.map(({ row, label }) => {
    const curve = spectra.get(row.re) ?? spectrumOf(row, MAX_ANALYSED);
    spectra.set(row.re, curve);
    return { ...curve, label };
  });
  const rate = rows.at(0)?.row.info.sampleRate;
  const x = frequencyAxis(rate, extentOf(curves.map((curve) => curve.x)), curves.at(0)?.x[1] ?? 1, request);
  const y = { label: "Power density", unit: rate === undefined ? "dB" : "dB/Hz" };
  const weakest = Math.min(...curves.map((curve) => extentOf([curve.y])[1]));
  const excerpted = rows.some(({ row }) => row.re.length > MAX_ANALYSED);
  const gapped = sources.some(({ value }) => value.segments.length > 1);
  return {
    panels: [
      linePanel(x, y, curves, request, ([low, high]) => [Math.max(low, Math.min(high - 180, weakest - 40)), high]),
    ],
    note: excerpted ? "from evenly spread excerpts" : gapped ? "of the longest segment" : undefined,
  };
}

/** A panel for each source, of its first channel. Each pixel column is one frame. */
export function spectrogram(sources: Source<Recording>[], request: PlotRequest): ViewResult {
  const base = timeBaseOf(sources.map(({ value }) => value));
  const records = sources.map(({ label, value }) => ({
    label,
    rows: rowsOf(value).filter((row, _, all) => row.name === all[0].name),
  }));
  const x = timeAxisOf(
    records.flatMap(({ rows }) => rows),
    base,
    request,
  );
  const columns = Math.min(900, request.width);
  const panels = records.map(({ label, rows }) => {
    const { sampleRate } = rows[0].info;
    const shown = (x.range[1] - x.range[0]) / base.stepOf(rows[0].info);
    const windowLength = Math.min(512, Math.max(32, nextPowerOfTwo(shown / 24)));
    const byColumn: ({ power: NdArray; index: number } | undefined)[] = [];
    for (const row of rows) {
      const centreOf = (column: number): number =>
        Math.round(
          (x.range[0] + ((column + 0.5) / columns) * (x.range[1] - x.range[0]) - base.startOf(row.info)) /
            base.stepOf(row.info),
        );
      const own = [...Array(columns).keys()].filter(
        (column) => centreOf(column) >= 0 && centreOf(column) < row.re.length,
      );
      if (own.length === 0) continue;
      const samples = gather(
        row,
        own.map((column) => centreOf(column) - windowLength / 2),
        windowLength,
      );
      const { power } = powerFrames(samples, {
        ...QUIET,
        window: "kaiser",
        kaiserBeta: 12,
        sampleRate,
        windowLength,
        hop: windowLength,
      });
      own.forEach((column, index) => (byColumn[column] = { power, index }));
    }
    const levelAt = (bin: number, column: number): number => {
      const found = byColumn[column];
      return found ? toDecibels(found.power.re[bin * found.power.shape[1] + found.index]) : NaN;
    };
    const nyquist = (sampleRate ?? 2) / 2;
    const half = nyquist / windowLength;
    const edges: Range = rows[0].im ? [-nyquist - half, nyquist - half] : [-half, nyquist + half];
    const grid = {
      columns,
      rows: rows[0].im ? windowLength : windowLength / 2 + 1,
      planes: [levelAt],
      x: x.range,
      y: edges,
    };
    const y = {
      label: sources.length > 1 ? label : "Frequency",
      unit: sampleRate === undefined ? "1 = Nyquist" : "Hz",
    };
    const scale = { label: "Power", unit: sampleRate === undefined ? "dB" : "dB/Hz" };
    return { ...rasterPanel(grid, { x, y, scale, colors: "heat", depth: 90 }, request), x };
  });
  const loudest = panels
    .map(({ raster }) => raster?.scale)
    .reduce((a, b) => (a && b && b.range[1] > a.range[1] ? b : a));
  return {
    panels: panels.map((panel) => ({
      ...panel,
      raster: panel.raster && loudest && { ...panel.raster, scale: loudest },
    })),
  };
}
