import { bessel } from "@subband/design";
import { BESSEL_NORMS } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { iirCost, iirParams } from "./iir-params.js";

export default defineNode({
  id: "bessel",
  group: "designs",
  doc: "IIR filter with the flattest group delay, which keeps the shape of pulses",
  params: {
    ...iirParams(50, "The corner, as norm defines it"),
    norm: param.choice(BESSEL_NORMS, {
      doc: "At the cutoff: the asymptotes of a Butterworth filter (phase), -3 dB (magnitude), or one radian of the delay at DC",
      default: "phase",
    }),
  },
  inputs: {},
  outputs: { out: output.iir() },
  cost: iirCost,
  run: ({ params }) => ({ out: bessel(params) }),
});
