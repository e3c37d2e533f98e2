import { butterworth } from "@subband/design";
import { defineNode, output } from "@subband/graph-runtime";
import { iirCost, iirParams } from "./iir-params.js";

export default defineNode({
  id: "butterworth",
  group: "designs",
  doc: "IIR filter with the flattest passband",
  params: iirParams(200, "Where the gain is -3 dB"),
  inputs: {},
  outputs: { out: output.iir() },
  cost: iirCost,
  run: ({ params }) => ({ out: butterworth(params) }),
});
