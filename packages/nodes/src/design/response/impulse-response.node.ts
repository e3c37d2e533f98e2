import { impulseResponse } from "@subband/design";
import { defineNode, output } from "@subband/graph-runtime";
import { filter, length, responseSignal, sampleRate } from "./response-params.js";

export default defineNode({
  id: "impulse-response",
  group: "analysers",
  doc: "A filter's output for a single 1, from rest",
  params: { filter, length, sampleRate },
  inputs: {},
  outputs: { out: output.signal() },
  run: ({ params }) => ({ out: responseSignal(impulseResponse(params.filter, params), params) }),
});
