import { DataError } from "@subband/core";
import { sizeOf, toNdArray } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { createSynthesisBank } from "@subband/wavelets";
import { resolveBank, stack } from "@subband/wavelets/internal";
import { bank, bankCost, checkBank } from "../wavelet-params.js";

export default defineNode({
  id: "synthesis-bank",
  group: "filter banks",
  doc: "Joins the rows of analysis-bank into a stream that is in time with the original",
  params: {
    bank,
    length: param.integer({
      doc: "The original length, for bands from a file. Without it a few samples may follow the end",
      unit: "samples",
      min: 0,
      optional: true,
      advanced: true,
    }),
  },
  inputs: { in: input.signal({ doc: "One row per band" }) },
  outputs: { out: output.signal() },
  cost: bankCost,
  check: checkBank,
  streamTogether({ params, inputs, context }) {
    const { sampleRate, startTime, length, splitLength, channels, rowShape, complex } = inputs.in;
    const unlimited = createSynthesisBank({ bank: params.bank, onWarning: context.onWarning });
    const { bands, decimation, delay } = unlimited;
    if (rowShape.at(-1) !== bands) {
      throw new DataError(
        `the bank has ${bands} bands, but the input has ${rowShape.at(-1) ?? 1} rows; use the bank that split it`,
      );
    }
    // The remembered length holds only while no node between has changed the bands' own.
    const surplus = unlimited.outputLength(length ?? NaN) - (splitLength ?? NaN);
    const limit = params.length ?? (surplus >= 0 && surplus < decimation ? splitLength : undefined);
    const streams = Array.from({ length: channels.length * sizeOf(rowShape.slice(0, -1)) }, () =>
      createSynthesisBank({ bank: params.bank, length: limit, onWarning: () => undefined }),
    );
    const rate = sampleRate && sampleRate * decimation;
    return {
      outputs: {
        out: {
          sampleRate: rate,
          startTime: rate ? startTime - delay / rate : startTime,
          rowShape: rowShape.slice(0, -1),
          length: length && Math.min(limit ?? Infinity, unlimited.outputLength(length)),
          splitLength: undefined,
          complex: complex || resolveBank(params.bank).complex,
        },
      },
      process: (blocks) => ({
        out: streams.map((stream, i) =>
          stream.process(stack(blocks.in.slice(i * bands, (i + 1) * bands).map(toNdArray))),
        ),
      }),
    };
  },
});
