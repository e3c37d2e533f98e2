import { checkDesignRate } from "@subband/core/internal";
import { defineNode, input, output } from "@subband/graph-runtime";
import { carriersOfBank, demultiplexerFor, symbolCount } from "@subband/multirate/internal";
import { retimed } from "../../core/operators/rows.js";
import { bank, bankOf } from "./multiplexer-params.js";

export default defineNode({
  id: "vsb-demultiplex",
  group: "filter banks",
  doc: "Recovers the symbols of vsb-multiplex as soft values, by polyphase filters and an FFT",
  params: { bank },
  inputs: { in: input.signal() },
  outputs: { out: output.signal("A row for each carrier; column s is symbol s") },
  stream({ params, inputs: { in: info }, context }) {
    const carriers = carriersOfBank(bankOf(params));
    checkDesignRate("bank", params.bank, info.sampleRate);
    if (info.length !== undefined && info.length < carriers.length) {
      context.onWarning(`${info.length} samples hold no whole pulse of ${carriers.length}, so there are no symbols`);
    }
    const stream = demultiplexerFor(carriers, context);
    return {
      outputs: {
        out: {
          ...retimed(info, [1, carriers.bands / 2], 0),
          rowShape: [carriers.bands],
          length: info.length && symbolCount(carriers, info.length),
          complex: false,
        },
      },
      process: (blocks) => ({ out: stream.process(blocks.in) }),
    };
  },
});
