import { instantaneousPhase } from "@subband/core";
import { defineNode, input, output, param, signalOf } from "@subband/graph-runtime";
import { axis } from "../axis-param.js";

export default defineNode({
  id: "instantaneous-phase",
  group: "operators",
  doc: "The angle of the analytic signal, or of a complex input, in radians",
  params: { unwrap: param.boolean({ doc: "Add whole turns so that it never jumps", default: true }), axis },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  run({ params, inputs, context: { onWarning } }) {
    const channels = inputs.in.channels.map((channel) => ({ ...channel, unit: "rad" }));
    return {
      out: signalOf(instantaneousPhase(inputs.in, { ...params, onWarning }), inputs.in, {
        channels,
        fullScale: undefined,
      }),
    };
  },
});
