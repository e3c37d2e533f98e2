import { analyticSignal, ParameterError } from "@subband/core";
import { defineNode, input, output, param, signalOf } from "@subband/graph-runtime";
import { axis } from "../axis-param.js";

export default defineNode({
  id: "analytic-signal",
  group: "operators",
  doc: "The complex signal that has this real part and no negative frequencies",
  params: {
    nullFrequency: param.number({
      doc: "A negative frequency to zero exactly (even lengths only). It raises the level near DC and Nyquist, and the magnitude is no longer the envelope",
      unit: "frequency",
      below: 0,
      optional: true,
    }),
    sampleRate: param.number({
      doc: "For a signal that has no rate of its own. Without either, 1 is Nyquist",
      unit: "Hz",
      above: 0,
      optional: true,
      advanced: true,
    }),
    axis,
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  run({ params, inputs, context: { onWarning } }) {
    const sampleRate = params.sampleRate ?? inputs.in.sampleRate;
    if (sampleRate !== (inputs.in.sampleRate ?? sampleRate)) {
      throw new ParameterError(
        "sampleRate",
        `sampleRate is ${String(sampleRate)} Hz, but the signal's is ${String(inputs.in.sampleRate)} Hz`,
      );
    }
    return {
      out: signalOf(analyticSignal(inputs.in, { ...params, sampleRate, onWarning }), inputs.in, { sampleRate }),
    };
  },
});
