import { createFilter } from "@subband/core";
import { tapsOf } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "filter",
  group: "filters",
  doc: "Filters a signal causally, keeping its length",
  params: { filter: param.fir({ doc: "The filter", example: [0.25, 0.5, 0.25] }) },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: ({ filter }) => tapsOf("filter", filter).re.length,
  stream({ params, inputs }) {
    const stream = createFilter({ ...params, sampleRate: inputs.in.sampleRate });
    return {
      outputs: { out: { complex: inputs.in.complex || tapsOf("filter", params.filter).im !== undefined } },
      process: (blocks) => ({ out: stream.process(blocks.in) }),
    };
  },
});
