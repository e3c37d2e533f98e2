import { defineNode, output, param } from "@subband/graph-runtime";
import { symmetricPolyphase } from "@subband/multirate";
import { sampleRate } from "../../design/design-params.js";
import { branches, exampleTaps } from "./symmetric-params.js";

export default defineNode({
  id: "symmetric-polyphase",
  group: "designs",
  doc: "The wiring by which a linear-phase filter's polyphase branches share their multipliers",
  params: { taps: param.fir({ doc: "Symmetric or antisymmetric", example: exampleTaps }), branches, sampleRate },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params }) => ({ out: symmetricPolyphase(params) }),
});
