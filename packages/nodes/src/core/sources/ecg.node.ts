import { ecgExtent, ecgSource } from "@subband/core/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { extentParams, generatedStream } from "./generator.js";

export default defineNode({
  id: "ecg",
  group: "sources",
  doc: "A trace like an electrocardiogram, in mV",
  params: {
    heartRate: param.number({ doc: "Beats per minute", default: 72, min: 20, max: 240 }),
    variability: param.number({ doc: "Relative spread of the time between beats", default: 0.04, min: 0, max: 0.2 }),
    wander: param.number({ doc: "The baseline's swing with breathing", unit: "mV", default: 0, min: 0 }),
    seed: param.integer({ doc: "Picks the beats' times", default: 0, min: 0, advanced: true }),
    ...extentParams,
    sampleRate: { ...extentParams.sampleRate, default: 360 },
    duration: { ...extentParams.duration, doc: "Default: 10 s, unless length is given" },
  },
  inputs: {},
  outputs: { out: output.signal() },
  cost: 200,
  check: ecgSource,
  run: ({ params, context }) => ({
    out: generatedStream(ecgExtent(params), context.blockSize, ecgSource(params), { unit: "mV" }),
  }),
});
