import { stepResponse } from "@subband/design";
import { defineNode, output } from "@subband/graph-runtime";
import { filter, length, responseSignal, sampleRate } from "./response-params.js";

export default defineNode({
  id: "step-response",
  group: "analysers",
  doc: "A filter's output for a constant 1, from rest",
  params: { filter, length, sampleRate },
  inputs: {},
  outputs: { out: output.signal() },
  run: ({ params }) => ({ out: responseSignal(stepResponse(params.filter, params), params) }),
});
