import { fractionalHilbert } from "@subband/design";
import { defineNode, output } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";
import { hilbertParams } from "./hilbert-params.js";

export default defineNode({
  id: "fractional-hilbert",
  group: "designs",
  doc: "Turns the phase by any angle; maximally flat at half Nyquist",
  params: { ...hilbertParams, sampleRate },
  inputs: {},
  outputs: { out: output.fir() },
  cost: ({ order }) => 1e5 * order,
  run: ({ params }) => ({ out: fractionalHilbert(params) }),
});
