import { defineNode, output, param } from "@subband/graph-runtime";
import { decimatorChain, type ChainStage } from "@subband/multirate";
import { CHAIN_PHASES, CHAIN_PRESETS } from "@subband/multirate/internal";
import { sampleRate } from "../../design/design-params.js";

export default defineNode({
  id: "decimator-chain",
  group: "designs",
  doc: "A digitiser's chain of decimating filters, of linear or minimum phase, for decimate-chain and remove-precursor",
  params: {
    stages: param.json<ChainStage[] | undefined>({
      doc: 'Each {"type": "cic", "order", "down"}, {"type": "fir", "taps", "down"} or, at the end, {"type": "butterworth", "order", "cutoff", "zeroRadius"}',
      optional: true,
    }),
    preset: param.choice(CHAIN_PRESETS, {
      doc: "In place of stages, and the default without them: cs5376 goes from 512 kHz to 1 kHz",
      optional: true,
    }),
    phase: param.choice(CHAIN_PHASES, {
      doc: "minimum converts each fir stage, so that none rings early",
      default: "linear",
    }),
    sampleRate: { ...sampleRate, doc: "Of the chain's input. Without it, frequencies are normalised: 1 is Nyquist" },
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params, context: { onProgress } }) => ({ out: decimatorChain({ ...params, onProgress }) }),
});
