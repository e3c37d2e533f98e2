import { bandlimitedHilbert } from "@subband/design";
import { HILBERT_PARTS, HILBERT_WINDOWS, MAX_CURVE_POINTS } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "bandlimited-hilbert",
  group: "designs",
  doc: "A 90-degree phase shifter in hertz and seconds that rejects what lies above its band, or its matching lowpass",
  params: {
    cutoff: param.number({
      doc: "Where the gain is 3 dB down. Default: 0.45 of the sample rate",
      unit: "frequency",
      above: 0,
      optional: true,
    }),
    rolloff: param.number({
      doc: "The gain falls over this share of cutoff to each side of it",
      default: 0.1,
      min: 0,
      max: 1,
    }),
    duration: param.number({
      doc: "Of the window; the band starts near 2.2 / duration. Default: 96 samples",
      unit: "s",
      above: 0,
      optional: true,
    }),
    part: param.choice(HILBERT_PARTS, {
      doc: "quadrature turns cos into sin; in-phase is the lowpass for the other arm",
      default: "quadrature",
    }),
    window: param.choice(HILBERT_WINDOWS, { doc: "Tapers the endless ideal response", default: "kaiser" }),
    kaiserBeta: param.number({
      doc: "Of the kaiser window; best above 4",
      default: 7,
      min: 0,
      max: 30,
      advanced: true,
    }),
    sidelobeDb: param.number({
      doc: "Of the chebyshev window; best above 40",
      unit: "dB",
      default: 60,
      min: 20,
      max: 150,
      advanced: true,
    }),
    delay: param.number({
      doc: "May be fractional. Default: half the window, rounded down",
      unit: "samples",
      above: 0,
      optional: true,
      advanced: true,
    }),
    edgeTolerance: param.number({
      doc: "The report's lowEdge is where the gain reaches 1 less this",
      default: 0.001,
      min: 0,
      max: 0.1,
      advanced: true,
    }),
    gridPoints: param.integer({
      doc: "Points on each curve of the analog filter",
      default: 1001,
      min: 2,
      max: MAX_CURVE_POINTS,
      advanced: true,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params, context: { onProgress } }) => ({ out: bandlimitedHilbert({ ...params, onProgress }) }),
});
