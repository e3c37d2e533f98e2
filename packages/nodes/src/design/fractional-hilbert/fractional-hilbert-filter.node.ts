import { createFractionalHilbertFilter, fractionalHilbertFilter } from "@subband/design";
import { HILBERT_METHODS } from "@subband/design/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { streamsRows } from "../../core/operators/rows.js";
import { hilbertParams } from "./hilbert-params.js";

export default defineNode({
  id: "fractional-hilbert-filter",
  group: "filters",
  doc: "Turns a signal's phase by any angle, which may sweep",
  params: {
    ...hilbertParams,
    alphaEnd: param.number({ doc: "Alpha moves linearly to this, from the first sample to the last", optional: true }),
    method: param.choice(HILBERT_METHODS, {
      doc: "shift-add uses exact integers and no multiplier; fft is ideal and circular, with no delay",
      default: "folded",
    }),
    inputBits: param.integer({
      doc: "For shift-add: the fraction bits that the input is rounded to",
      default: 16,
      min: 1,
      max: 32,
      advanced: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: {
    out: output.signal(),
    cosBranch: output.signal("What the angle's cosine multiplies"),
    sinBranch: output.signal("What its sine multiplies"),
  },
  cost: ({ method, order }) => (method === "folded" ? 2 * order + 40 : undefined),
  streams: (params, info) =>
    streamsRows(params, info) &&
    params.method !== "fft" &&
    (params.alphaEnd === undefined || info.length !== undefined),
  run: ({ params, inputs, context: { onWarning } }) => fractionalHilbertFilter(inputs.in, { ...params, onWarning }),
  stream({ params, inputs, context: { onWarning } }) {
    const stream = createFractionalHilbertFilter({ ...params, length: inputs.in.length, onWarning });
    return { process: (blocks) => stream.process(blocks.in) };
  },
});
