import { defineNode, output, param, signalOf } from "@subband/graph-runtime";
import { randomSymbols } from "@subband/multirate";
import { SYMBOL_LIMITS as limits } from "@subband/multirate/internal";

export default defineNode({
  id: "random-symbols",
  group: "sources",
  doc: "Rows of random real symbols between -1 and 1, to drive a multiplexer with",
  params: {
    carriers: param.integer({ doc: "The number of rows", default: 8, min: 1, max: limits.carriers }),
    length: param.integer({ doc: "Of each row", unit: "symbols", default: 1000, min: 1, max: limits.length }),
    levels: param.integer({ doc: "How many values a symbol can take", default: 2, min: 2, max: limits.levels }),
    active: param.list({
      doc: "The rows that are not silent, from 0. Default: all",
      integer: true,
      min: 0,
      optional: true,
    }),
    seed: param.integer({ doc: "Picks the sequence", default: 0, min: 0 }),
    sampleRate: param.number({ doc: "Symbols per second", unit: "Hz", above: 0, optional: true }),
  },
  inputs: {},
  outputs: { out: output.signal() },
  cost: ({ carriers, length }) => 20 * carriers * length,
  run: ({ params }) => ({ out: signalOf(randomSymbols(params), { sampleRate: params.sampleRate }) }),
});
