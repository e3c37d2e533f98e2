import { maxflatHalfband } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "maxflat-halfband",
  group: "designs",
  doc: "Ripple-free half-band lowpass with a chosen delay, for halving or doubling a sample rate",
  params: {
    order: param.integer({ doc: "One less than the number of taps", default: 10, min: 2, max: 200, parity: "even" }),
    delay: param.integer({
      doc: "Group delay at DC, below order. Default: order / 2 if that is odd (linear phase), else one less",
      unit: "samples",
      min: 1,
      max: 199,
      parity: "odd",
      optional: true,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  cost: 1e6,
  check: maxflatHalfband,
  run: ({ params }) => ({ out: maxflatHalfband(params) }),
});
