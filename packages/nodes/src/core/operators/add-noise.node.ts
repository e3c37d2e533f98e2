import { addNoise } from "@subband/core";
import { checkAddNoise, MAX_NOISE_SEQUENCE, noiseAdder } from "@subband/core/internal";
import { defineNode, input, output, param, type NodeContext } from "@subband/graph-runtime";

/** A prime, so that channels and segments do not meet the same sequence when the count wraps round. */
const SEQUENCES_PER_SEGMENT = 4099;

const sequenceOf = ({ lane, segment }: NodeContext): number =>
  (lane + SEQUENCES_PER_SEGMENT * segment) % (MAX_NOISE_SEQUENCE + 1);

export default defineNode({
  id: "add-noise",
  group: "operators",
  doc: "Adds white Gaussian noise, different in each channel and the same for the same seed",
  params: {
    rms: param.number({ doc: "The noise's standard deviation", min: 0, optional: true }),
    snrDb: param.number({
      doc: "In place of rms: each channel's signal-to-noise ratio. Default: 20",
      unit: "dB",
      min: -300,
      max: 300,
      optional: true,
    }),
    seed: param.integer({ doc: "Picks the noise", default: 0, min: 0, max: 2 ** 32 - 1 }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: 30,
  check: checkAddNoise,
  streams: ({ rms }, { rowShape }) => rms !== undefined && rowShape.length === 0,
  run: ({ params, inputs, context }) => ({ out: addNoise(inputs.in, { ...params, sequence: sequenceOf(context) }) }),
  stream({ params: { rms = 0, seed }, context }) {
    const add = noiseAdder({ rms, seed, sequence: sequenceOf(context) });
    return { process: (blocks) => ({ out: add(blocks.in) }) };
  },
});
