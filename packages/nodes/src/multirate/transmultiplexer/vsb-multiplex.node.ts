import { DataError, mergeChannels } from "@subband/core";
import { checkDesignRate, sizeOf } from "@subband/core/internal";
import { defineNode, input, output } from "@subband/graph-runtime";
import { carriersOfBank, multiplexerFor } from "@subband/multirate/internal";
import { retimed } from "../../core/operators/rows.js";
import { bank, bankOf } from "./multiplexer-params.js";

export default defineNode({
  id: "vsb-multiplex",
  group: "filter banks",
  doc: "Packs rows of real symbols onto overlapping carriers of one complex signal, by an FFT and polyphase filters",
  params: { bank },
  inputs: { in: input.signal({ doc: "A row for each carrier, or else a channel for each" }) },
  outputs: { out: output.signal() },
  streamTogether({ params, inputs: { in: info }, context }) {
    const carriers = carriersOfBank(bankOf(params));
    const { bands } = carriers;
    const { rowShape, channels, length, sampleRate } = info;
    const rows = rowShape.at(-1) ?? channels.length;
    if (rows !== bands) throw new DataError(`the symbols must be ${bands} rows, one for each carrier, got ${rows}`);
    checkDesignRate("bank", params.bank, sampleRate && (sampleRate * bands) / 2);
    const streams = Array.from({ length: (channels.length * sizeOf(rowShape)) / bands }, () =>
      multiplexerFor(carriers, context),
    );
    return {
      outputs: {
        out: {
          ...retimed(info, [bands / 2, 1], 0),
          channels: rowShape.length > 0 ? channels : [channels[0].unit ? { unit: channels[0].unit } : {}],
          rowShape: rowShape.slice(0, -1),
          length: length && ((length - 1) * bands) / 2 + carriers.length,
          complex: true,
        },
      },
      process: (blocks) => ({
        out: streams.map((stream, i) => stream.process(mergeChannels(blocks.in.slice(i * bands, (i + 1) * bands)))),
      }),
      flush: () => ({ out: streams.map((stream) => stream.flush()) }),
    };
  },
});
