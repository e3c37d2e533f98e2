import { minimumPhase } from "@subband/design";
import { MINIMUM_PHASE_MAGNITUDES, MINIMUM_PHASE_METHODS } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "minimum-phase",
  group: "designs",
  doc: "A FIR filter's twin with the same magnitude and the least delay, which does not ring before an arrival",
  params: {
    taps: param.fir({ doc: "The filter: 2 to 4096 real taps", example: [2, 5, 2] }),
    magnitude: param.choice(MINIMUM_PHASE_MAGNITUDES, {
      doc: "same keeps the length and magnitude; sqrt is the spectral factor of symmetric taps of odd length",
      default: "same",
    }),
    method: param.choice(MINIMUM_PHASE_METHODS, {
      doc: "roots is for magnitude same and up to 256 taps",
      default: "auto",
      advanced: true,
    }),
    fftLength: param.integer({
      doc: "The longest transform: a power of two, at least 16 times the taps",
      default: 2 ** 18,
      min: 32,
      max: 2 ** 22,
      advanced: true,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params, context: { onProgress } }) => ({ out: minimumPhase({ ...params, onProgress }) }),
});
