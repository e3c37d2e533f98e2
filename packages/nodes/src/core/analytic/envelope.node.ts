import { envelope } from "@subband/core";
import { defineNode, input, output } from "@subband/graph-runtime";
import { axis } from "../axis-param.js";

export default defineNode({
  id: "envelope",
  group: "operators",
  doc: "The magnitude of the analytic signal, or of a complex input",
  params: { axis },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  run: ({ params, inputs, context: { onWarning } }) => ({ out: envelope(inputs.in, { ...params, onWarning }) }),
});
