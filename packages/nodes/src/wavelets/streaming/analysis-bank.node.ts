import { defineNode, input, output } from "@subband/graph-runtime";
import { createAnalysisBank } from "@subband/wavelets";
import { resolveBank } from "@subband/wavelets/internal";
import { bank, bankCost, checkBank } from "../wavelet-params.js";

export default defineNode({
  id: "analysis-bank",
  group: "filter banks",
  doc: "Splits a stream into a bank's bands, one row each, in bounded memory",
  params: { bank },
  inputs: { in: input.signal() },
  outputs: { out: output.signal("One row per band, the lowpass first") },
  cost: bankCost,
  check: checkBank,
  stream({ params, inputs, context }) {
    const { sampleRate, startTime, length, complex } = inputs.in;
    const stream = createAnalysisBank({ ...params, onWarning: context.onWarning });
    const rate = sampleRate && sampleRate / stream.decimation;
    return {
      outputs: {
        out: {
          sampleRate: rate,
          startTime: rate ? startTime - stream.delay / rate : startTime,
          rowShape: [stream.bands],
          length: length && stream.outputLength(length),
          splitLength: length,
          complex: complex || resolveBank(params.bank).complex,
        },
      },
      process: (blocks) => ({ out: stream.process(blocks.in) }),
      flush: () => ({ out: stream.flush() }),
    };
  },
});
