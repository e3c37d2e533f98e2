import { cascade } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "cascade",
  group: "designs",
  doc: "Joins filters that run in a row into one",
  params: {
    first: param.filter({ doc: "A FIR or IIR design", example: [0.5, 0.5] }),
    second: param.filter({ doc: "The one that follows it", example: [0.5, 0.5] }),
    third: param.filter({ doc: "A further one", optional: true }),
    fourth: param.filter({ doc: "A further one", optional: true, advanced: true }),
  },
  inputs: {},
  outputs: { out: output.any() },

  run: ({ params: { first, second, third, fourth } }) => ({
    out: cascade([first, second, third, fourth].filter((filter) => filter !== undefined)),
  }),
});
