// Views of one or more filters.
import type { FirDesign, IirDesign } from "@subband/core";
import { rateOfDesign, tapsOf, toNdArray } from "@subband/core/internal";
import { frequencyResponse, frequencyResponse2d, impulseResponse, polesZeros, stepResponse } from "@subband/design";
import type { Band, Complex, FrequencyResponse } from "@subband/design";
import type { Axis, PlotRequest, Range } from "../plot-data.js";
import {
  counting,
  extentOf,
  frequencyAxis,
  joinLabels,
  linePanel,
  padded,
  planePanel,
  zoomable,
  type Curve,
  type Source,
  type ViewResult,
} from "./panels.js";
import { rasterPanel, toDecibels } from "./rasters.js";

export type Filter = FirDesign | IirDesign;

export const dimensionsOf = (filter: Filter): number =>
  filter.kind === "fir" ? tapsOf("taps", filter).shape.length : 1;

/** The first design that has a rate sets the axis, and normalised ones are stretched to it. */
function responsesOf(
  sources: Source<Filter>[],
  request: PlotRequest,
): { x: Axis; responses: (FrequencyResponse & { label: string })[] } {
  const rates = sources.map(({ value }) => rateOfDesign(value));
  const rate = rates.find((known) => known !== undefined);
  const nyquist = Math.max(...rates.map((own) => own ?? rate ?? 2)) / 2;
  const whole = sources.some(({ value }) => value.kind === "fir" && tapsOf("taps", value).im);
  const x = frequencyAxis(rate, [whole ? -nyquist : 0, nyquist], nyquist / 2000, request);
  const responses = sources.map(({ label, value }, i) => {
    const sampleRate = rates[i] ?? rate;
    const limit = (sampleRate ?? 2) / 2;
    const [from, to] = x.range.map((edge) => Math.max(-limit, Math.min(limit, edge)));
    const taps = value.kind === "fir" ? tapsOf("taps", value).re.length : 0;
    // The transform's own grid shows every ripple of a long filter at little cost. A narrow view needs its own.
    const regular = taps > 0 && (taps > 8192 || (!x.log && to - from > limit / 2));
    const points = Math.min(4000, 3 * request.width);
    const frequencies = counting(points + 1).map((k) =>
      Math.min(to, x.log ? from * (to / from) ** (k / points) : from + ((to - from) * k) / points),
    );
    return {
      ...frequencyResponse(value, { sampleRate, ...(regular ? { whole } : { frequencies }) }),
      label: sources.length > 1 ? label : "",
    };
  });
  return { x, responses };
}

/** Each band's limits as measured, and its edges. */
function specificationOf({ report }: Filter): Curve[] {
  const bands = (report as { bands?: Band[] } | undefined)?.bands;
  if (!Array.isArray(bands)) return [];
  const points = bands.flatMap(({ from, to, gain, ripple = 0 }) => {
    const levels = [gain + ripple, gain - ripple].filter((level) => level > 0).map((level) => 2 * toDecibels(level));
    const edges = [from, to].flatMap((edge) => [
      [edge, -1000],
      [edge, 1000],
      [NaN, NaN],
    ]);
    return [
      ...levels.flatMap((level) => [
        [from, level],
        [to, level],
        [NaN, NaN],
      ]),
      ...edges,
    ];
  });
  return [
    {
      style: "guide",
      label: "bands and their ripple",
      x: Float64Array.from(points, ([x]) => x),
      y: Float64Array.from(points, ([, y]) => y),
    },
  ];
}

/** Nulls go down without end, so the axis stops a little under the lowest lobe. */
function floorOf(responses: FrequencyResponse[], peak: number): number {
  const lobes = responses.map(({ magnitudeDb: db }) =>
    db.filter((value, k) => value > db[k - 1] && value >= db[k + 1] && value > peak - 230),
  );
  return Math.min(peak - 100, extentOf(lobes)[0] - 25);
}

export function heatMap([{ value: filter }]: Source<FirDesign>[], request: PlotRequest): ViewResult {
  const points = request.width < 400 ? 49 : 161;
  const { magnitude } = frequencyResponse2d(filter, { points });
  const edges: Range = [-points / (points - 1), points / (points - 1)];
  const grid = {
    columns: points,
    rows: points,
    planes: [(row: number, column: number) => magnitude.re[row * points + column]],
    x: edges,
    y: edges,
  };
  const [x, y] = ["Across", "Down"].map((label) => ({ label, unit: "1 = Nyquist" }));
  const note = dimensionsOf(filter) > 2 ? "at frequency 0 along the first axis" : undefined;
  return {
    panels: [rasterPanel(grid, { x, y, scale: { label: "Gain" }, colors: "heat", square: true }, request)],
    note,
  };
}

export function magnitude(sources: Source<Filter>[], request: PlotRequest): ViewResult {
  const { x, responses } = responsesOf(sources, request);
  const curves = responses.map(({ frequency, magnitudeDb, label }): Curve => ({
    style: "line",
    label,
    x: frequency,
    y: magnitudeDb,
  }));
  const guides = sources.length === 1 ? specificationOf(sources[0].value) : [];
  const fit = ([low, high]: Range): Range => [Math.max(low, floorOf(responses, high)), high];
  return { panels: [linePanel(x, { label: "Gain", unit: "dB" }, [...curves, ...guides], request, fit)] };
}

type FilterView = (sources: Source<Filter>[], request: PlotRequest) => ViewResult;

function angleView(part: "phase" | "groupDelay", label: string, unit: string): FilterView {
  return (sources, request) => {
    const { x, responses } = responsesOf(sources, request);
    const curves = responses.map((response): Curve => {
      const peak = extentOf([response.magnitudeDb])[1];
      // Where next to nothing passes, the delay means nothing and would swamp the scale.
      const depth = part === "phase" ? 240 : 40;
      return {
        style: "line",
        label: response.label,
        x: response.frequency,
        y: response[part].map((value, k) => (response.magnitudeDb[k] > peak - depth ? value : NaN)),
      };
    });
    const fit = ([low, high]: Range): Range => (high - low < 1e-6 ? [low - 1, high + 1] : [low, high]);
    return {
      panels: [linePanel(x, { label, unit }, curves, request, fit)],
      note: part === "phase" ? undefined : "where the gain is within 40 dB of its peak",
    };
  };
}

export const phase = angleView("phase", "Phase", "rad");
export const groupDelay = angleView("groupDelay", "Group delay", "samples");

function timeView(respond: typeof impulseResponse, label: string, style: Curve["style"]): FilterView {
  return (sources, request) => {
    const curves = sources.flatMap((source) => {
      const { re, im } = toNdArray(respond(source.value));
      return (im ? [re, im] : [re]).map((part, i): Curve => {
        const name = joinLabels(sources.length > 1 && source.label, im && (i === 0 ? "real" : "imaginary"));
        return {
          style: sources.length > 2 ? "line" : style,
          label: name,
          x: counting(part.length),
          y: Float64Array.from(part),
        };
      });
    });
    const x = zoomable(
      { label: "Time", unit: "samples" },
      padded(extentOf(curves.map((curve) => curve.x)), 0.02),
      request,
    );
    return { panels: [linePanel(x, { label }, curves, request)] };
  };
}

export const impulse = timeView(impulseResponse, "Impulse response", "stems");
export const step = timeView(stepResponse, "Step response", "line");

export function roots(sources: Source<Filter>[], request: PlotRequest): ViewResult {
  const angles = counting(181, 0, Math.PI / 90);
  const circle: Curve = { style: "guide", x: angles.map(Math.cos), y: angles.map(Math.sin) };
  const curves = sources.flatMap(({ label, value }, color) => {
    const { zeros, poles } = polesZeros(value);
    const curve = (points: Complex[], style: Curve["style"], name: string): Curve => ({
      style,
      color: sources.length > 1 ? color : Number(style === "crosses"),
      label: joinLabels(sources.length > 1 && label, `${points.length} ${name}`),
      x: Float64Array.from(points, (point) => point.re),
      y: Float64Array.from(points, (point) => point.im),
    });
    return [curve(zeros, "circles", "zeros ○"), curve(poles, "crosses", "poles ×")];
  });
  const outside = curves.reduce(
    (count, { x, y }) => count + x.filter((real, i) => Math.max(Math.abs(real), Math.abs(y[i])) > 2.2).length,
    0,
  );
  const panel = planePanel({ label: "Real" }, { label: "Imaginary" }, [circle, ...curves], request, 2);
  return { panels: [panel], note: outside > 0 ? `${outside} outside the view` : undefined };
}
