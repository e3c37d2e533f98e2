import { frequencyResponse } from "@subband/design";
import { rateFor } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { filter, sampleRate } from "./response-params.js";

export default defineNode({
  id: "frequency-response",
  group: "analysers",
  doc: "A filter's magnitude, phase and group delay against frequency",
  params: {
    filter,
    points: param.integer({
      doc: "Evenly spaced frequencies, both ends included. Default: enough to show every ripple",
      min: 2,
      max: 2 ** 22 + 1,
      optional: true,
    }),
    frequencies: param.list({ doc: "In place of points", unit: "frequency", optional: true }),
    whole: param.boolean({
      doc: "Start at -Nyquist instead of 0. Default: for complex taps",
      optional: true,
      advanced: true,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.table("frequency, magnitudeDb, magnitude, phase, groupDelay, re and im") },
  run({ params }) {
    const result = frequencyResponse(params.filter, params);
    const unit = rateFor(params.filter, params) === undefined ? "x Nyquist" : "Hz";
    const columns = [
      { name: "frequency", unit, values: result.frequency },
      { name: "magnitudeDb", unit: "dB", values: result.magnitudeDb },
      { name: "magnitude", values: result.magnitude },
      { name: "phase", unit: "rad", values: result.phase },
      { name: "groupDelay", unit: "samples", values: result.groupDelay },
      { name: "re", values: result.response.re },
      { name: "im", values: result.response.im },
    ];
    return { out: { kind: "table" as const, columns } };
  },
});
