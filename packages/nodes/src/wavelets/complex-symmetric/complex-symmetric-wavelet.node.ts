import { SYMMETRIC_PHASES } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { complexSymmetricWavelet } from "@subband/wavelets";

export default defineNode({
  id: "complex-symmetric-wavelet",
  group: "designs",
  doc: "An orthogonal wavelet with Daubechies' magnitude and symmetric complex taps",
  params: {
    moments: param.integer({ doc: "Vanishing moments: half the taps", default: 3, min: 3, max: 31, parity: "odd" }),
    phase: param.choice(SYMMETRIC_PHASES, {
      doc: "Both give symmetric taps; near-linear keeps the phase close to a line",
      default: "near-linear",
    }),
  },
  inputs: {},
  outputs: { out: output.bank() },
  cost: 1e6,
  run: ({ params }) => ({ out: complexSymmetricWavelet(params) }),
});
