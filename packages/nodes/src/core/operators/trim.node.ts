import { cropped, trimSpans } from "@subband/core/internal";
import { defineNode, input, output, param, signalOf } from "@subband/graph-runtime";
import { keepBetween, retimed, streamsRows } from "./rows.js";

const index = { unit: "samples", integer: true, optional: true } as const;

export default defineNode({
  id: "trim",
  group: "operators",
  doc: "Keeps a part of a signal, or crops an image",
  params: {
    from: param.number({ doc: "After the first sample; negative counts from the end", unit: "s", optional: true }),
    to: param.number({ doc: "Where the part ends, counted as from is", unit: "s", optional: true }),
    start: param.numbers({ doc: "In place of from: the first sample kept, or [row, column]", ...index }),
    end: param.numbers({ doc: "In place of to: the first sample not kept, or [row, column]", ...index }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: 1,
  streams(params, info) {
    const { start, end, from, to } = params;
    const countsBack = [start, end, from, to].some((bound) => typeof bound === "number" && bound < 0);
    return streamsRows(params, info) && ![start, end].some(Array.isArray) && !(countsBack && info.length === undefined);
  },
  run({ params, inputs, context: { onWarning } }) {
    const spans = trimSpans(inputs.in.shape, { ...params, sampleRate: inputs.in.sampleRate, onWarning });
    return {
      out: signalOf(cropped(inputs.in, spans), inputs.in, retimed(inputs.in, [1, 1], spans[spans.length - 1][0])),
    };
  },
  stream({ params, inputs, context: { onWarning } }) {
    const { sampleRate, length } = inputs.in;
    const [[start, end]] = trimSpans([length ?? Infinity], { ...params, sampleRate, onWarning });
    const keep = keepBetween(start, end);
    return {
      outputs: {
        out: { ...retimed(inputs.in, [1, 1], start), length: length === undefined ? undefined : end - start },
      },
      process: (blocks) => ({ out: keep(blocks.in) }),
    };
  },
});
