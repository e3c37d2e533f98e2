import { seismicArrivalSource, seismicExtent } from "@subband/core/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { extentParams, generatedStream } from "./generator.js";

export default defineNode({
  id: "seismic-arrival",
  group: "sources",
  doc: "A trace like a local earthquake's: silence, a sharp P onset, then a larger S wave",
  params: {
    onset: param.number({ doc: "Of the P wave. Default: a third of the way in", unit: "s", min: 0, optional: true }),
    shearDelay: param.number({
      doc: "From P to S. Default: a fifth of the duration",
      unit: "s",
      min: 0,
      optional: true,
    }),
    frequency: param.number({
      doc: "Dominant in the P wave. Default: a tenth of Nyquist",
      unit: "frequency",
      above: 0,
      optional: true,
    }),
    amplitude: param.number({ doc: "Of the first swing, roughly", default: 1 }),
    seed: param.integer({ doc: "Picks the coda", default: 0, min: 0, advanced: true }),
    ...extentParams,
    sampleRate: { ...extentParams.sampleRate, default: 100 },
    duration: { ...extentParams.duration, doc: "Default: 60 s, unless length is given" },
  },
  inputs: {},
  outputs: { out: output.signal() },
  cost: 600,
  check: seismicArrivalSource,
  run: ({ params, context }) => ({
    out: generatedStream(seismicExtent(params), context.blockSize, seismicArrivalSource(params)),
  }),
});
