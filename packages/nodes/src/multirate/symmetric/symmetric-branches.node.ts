import { tapsOf, upfirdnLength } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { createSymmetricBranches } from "@subband/multirate";
import { BRANCH_FORMS } from "@subband/multirate/internal";
import { retimed } from "../../core/operators/rows.js";
import { branches, exampleTaps, factorLimits } from "./symmetric-params.js";

export default defineNode({
  id: "symmetric-branches",
  group: "filter banks",
  doc: "Splits a linear-phase filter into branches that all keep its delay and sum to its output",
  params: {
    filter: param.fir({ doc: "Symmetric or antisymmetric", example: exampleTaps }),
    branches,
    form: param.choice(BRANCH_FORMS, {
      doc: "folded gives a row for each branch, paired one for each mirror pair",
      default: "folded",
    }),
    down: param.integer({ doc: "Keep one sample in this many", ...factorLimits }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal("A row for each branch; pick-channel takes one") },
  stream({ params, inputs }) {
    const { sampleRate, length } = inputs.in;
    const stream = createSymmetricBranches({ ...params, sampleRate });
    const taps = tapsOf("filter", params.filter).re.length;
    return {
      outputs: {
        out: {
          ...retimed(inputs.in, [1, params.down], 0),
          rowShape: [stream.rows],
          length: length && upfirdnLength(length, taps, 1, params.down),
        },
      },
      process: (blocks) => ({ out: stream.process(blocks.in) }),
      flush: () => ({ out: stream.flush() }),
    };
  },
});
