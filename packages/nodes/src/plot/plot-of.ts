// Which views suit a value, and the plot for one of them.
import { ParameterError, type Signal, type Table, type Transform } from "@subband/core";
import { tapsOf } from "@subband/core/internal";
import { signalOf, type Value } from "@subband/graph-runtime";
import { describeTypes, segmentsOf, splitChannels, typeOf } from "@subband/graph-runtime/graph";
import { adviceOf, CHOICES_DRAWN, type Choice } from "./advice-table.js";
import type { Plot, PlotRequest, View } from "./plot-data.js";
import { recordingOf, type Recording } from "./traces.js";
import { filtersOf, hasWavelets, wavelets, waveletSpectrum, type Bank } from "./views/banks.js";
import { image } from "./views/image.js";
import { bars, canPlot, lines } from "./views/lines.js";
import type { Source, ViewResult } from "./views/panels.js";
import { analogAmplitude, analogImpulse, convergence, hasContinuous, hasSteps } from "./views/reports.js";
import {
  dimensionsOf,
  groupDelay,
  heatMap,
  impulse,
  magnitude,
  phase,
  roots,
  step,
  type Filter,
} from "./views/responses.js";
import { spectrogram, spectrum } from "./views/spectra.js";
import { hasManyBands, layoutOf, mosaic, scalogram, stackedBands } from "./views/transforms.js";
import { constellation, MAX_ROWS, waveform } from "./views/waveform.js";

type Draw = (sources: Source<never>[], request: PlotRequest) => ViewResult;
/** For each view that suits a value, best first: what draws it, and the value in the form that this takes. */
type Offers = Partial<Record<View, [Draw, Source<unknown>[]]>>;

/** Roots of longer filters take too long to find for a view. */
const MAX_TAPS_FOR_ROOTS = 2100;

export function asRecording(value: Value): Recording | undefined {
  if (typeOf(value) === "signal") return recordingOf(value as Signal);
  return (value as Partial<Recording> | null)?.kind === "recording" ? (value as Recording) : undefined;
}

function offer(views: Partial<Record<View, Draw | false>>, sources: Source<unknown>[]): Offers {
  return Object.fromEntries(Object.entries(views).flatMap(([view, draw]) => (draw ? [[view, [draw, sources]]] : [])));
}

function signalOffers({ label, value }: Source): Offers {
  const signal = typeOf(value) === "signal" ? segmentsOf(value as Signal)[0] : undefined;
  const axes = signal ? signal.shape.length - Number(signal.channels.length > 1) : 1;
  const asImage = signal && axes > 1 && signal.re.length > 0 ? offer({ image }, [{ label, value: signal }]) : {};
  if (signal && axes > 1 && (signal.spatial || axes > 2 || signal.shape[signal.shape.length - 2] > MAX_ROWS))
    return asImage;
  const recording = asRecording(value) as Recording;
  const complex = recording.segments.some(({ info }) => info.complex);
  const long = recording.segments.some(({ rows }) => (rows.at(0)?.re.length ?? 0) >= 8);
  const views = {
    waveform,
    spectrum: long && spectrum,
    spectrogram: long && spectrogram,
    constellation: complex && constellation,
  };
  return { ...offer(views, [{ label, value: recording }]), ...asImage };
}

function filterOffers(source: Source<Filter>): Offers {
  const { value } = source;
  const dimensions = dimensionsOf(value);
  if (value.kind === "iir" || dimensions === 1) {
    const short = value.kind === "iir" || tapsOf("taps", value).re.length <= MAX_TAPS_FOR_ROOTS;
    return offer({ magnitude, phase, "group-delay": groupDelay, impulse, step, "poles-zeros": short && roots }, [
      source,
    ]);
  }
  const taps = signalOf(tapsOf("taps", value));
  return {
    ...offer({ magnitude: dimensions <= 3 && heatMap }, [source]),
    ...offer({ impulse: image }, [{ ...source, value: taps }]),
  };
}

function reportOffers(source: Source<Filter>): Offers {
  const analog = hasContinuous(source.value)
    ? { "analog-impulse": analogImpulse, "analog-amplitude": analogAmplitude }
    : {};
  return offer({ ...analog, convergence: hasSteps(source.value) && convergence }, [source]);
}

function bankOffers(source: Source<Bank>, among: number): Offers {
  const filters = filtersOf(source.value, among > 1 && source.label);
  if (dimensionsOf(filters[0].value) > 1) return filterOffers(filters[0]);
  const functions = hasWavelets(source.value) ? offer({ wavelets, "wavelet-spectrum": waveletSpectrum }, [source]) : {};
  const responses = offer({ magnitude, "group-delay": groupDelay, impulse }, filters);
  return source.value.kind === "trees"
    ? { ...functions, ...responses }
    : { magnitude: responses.magnitude, ...functions, ...responses };
}

const firstParts = new WeakMap<object, Transform>();

/** Of the first channel of the first segment. */
function transformOffers({ label, value }: Source<Transform>): Offers {
  const first = firstParts.get(value) ?? splitChannels(segmentsOf(value)[0])[0];
  firstParts.set(value, first);
  const layout = layoutOf(first);
  const inTime = hasManyBands(first) ? { scalogram, bands: stackedBands } : { bands: stackedBands, scalogram };
  const views = layout === "line" ? inTime : layout === "plane" ? { bands: mosaic } : { scalogram };
  return layout ? offer(views, [{ label, value: first }]) : {};
}

/** The responses of an adviser's best designs. */
function adviceOffers(choices: Choice[]): Offers {
  const best = choices
    .slice(0, CHOICES_DRAWN)
    .map(({ label, design }) => offersFor({ label, value: design }, CHOICES_DRAWN));
  const responses = best.flatMap((offers) => offers.magnitude?.[1] ?? []);
  return responses.length > 0 ? offer({ magnitude, "group-delay": groupDelay, impulse }, responses) : {};
}

function offersFor(source: Source, among = 1): Offers {
  const { label, value } = source;
  const advice = adviceOf(value);
  if (advice) return adviceOffers(advice.choices);
  switch (typeOf(value)) {
    case "fir":
    case "iir":
      return { ...filterOffers(source as Source<Filter>), ...reportOffers(source as Source<Filter>) };
    case "bank":
    case "trees":
      return bankOffers(source as Source<Bank>, among);
    case "transform":
      return transformOffers(source as Source<Transform>);
    case "table":
      return offer({ lines: canPlot(value as Table) && lines }, [source]);
    case "number":
      return offer({ lines: bars }, [source]);
    case "list":
      return offer({ lines }, [{ label, value: { kind: "table", columns: [{ name: "value", values: value }] } }]);
    default:
      return typeOf(value) === "signal" || asRecording(value) ? signalOffers(source) : {};
  }
}

/** Best first. */
export function viewsOf(value: Value): View[] {
  return Object.keys(offersFor({ label: "", value })) as View[];
}

/** Overlays the sources in one view. The first decides which; one that cannot be drawn so is left out, and named. */
export function plotOf(sources: Source[], request: PlotRequest): Plot {
  const offers = sources.map((source) => offersFor(source, sources.length));
  const views = Object.keys(offers[0]) as View[];
  const view = request.view ?? views.at(0);
  const draw = view && offers[0][view]?.[0];
  if (!draw) {
    const what = describeTypes([typeOf(sources[0].value)]);
    throw new ParameterError(
      "view",
      views.length === 0
        ? `there is no view for this value, ${what}`
        : `view must be one of ${views.join(", ")} for ${what} like this, got ${String(view)}`,
    );
  }
  const fitting = offers.map((own) => (own[view]?.[0] === draw ? own[view][1] : undefined));
  const result = draw(fitting.flatMap((own) => own ?? []) as Source<never>[], request);
  const left = sources.filter((_, i) => !fitting[i]).map(({ label }) => label);
  return {
    kind: "plot",
    view,
    title: request.title,
    ...result,
    ...(left.length > 0 && { note: `not of this kind: ${left.join(", ")}` }),
  };
}
