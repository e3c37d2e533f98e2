import { createFilter, filter } from "@subband/core";
import { CONVOLUTION_METHODS, EDGES, isIir, tapsOf } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";

/** By FFT, no 1-D filter costs much more than this many multiplications a sample. */
const FFT_COST = 128;

export default defineNode({
  id: "filter",
  group: "filters",
  doc: "Applies a FIR or IIR filter to a signal, image or volume, keeping its size",
  params: {
    filter: param.filter({ doc: "The filter", example: [0.25, 0.5, 0.25] }),
    zeroPhase: param.boolean({
      doc: "Filter forward and backward: no delay, and the magnitude squared",
      default: false,
    }),
    centered: param.boolean({
      doc: "Take a FIR filter's delay out, in whole samples. Default: only for 2-D and 3-D taps",
      optional: true,
    }),
    edge: param.choice(EDGES, {
      doc: "What lies beyond the ends. Default: zero, or odd with zeroPhase",
      optional: true,
      advanced: true,
    }),
    axis: param.numbers({
      doc: "Where a 1-D filter runs within a channel; [0, 1] is both ways in an image. Default: the last",
      integer: true,
      optional: true,
      advanced: true,
    }),
    method: param.choice(CONVOLUTION_METHODS, {
      doc: "How a FIR filter is computed; auto goes by cost",
      default: "auto",
      advanced: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost({ filter, method, zeroPhase }) {
    const taps = isIir(filter) ? 5 * filter.sos.length : tapsOf("filter", filter).re.length;
    return (zeroPhase ? 2 : 1) * (method === "direct" || isIir(filter) ? taps : Math.min(taps, FFT_COST));
  },
  streams: ({ filter, zeroPhase, centered, edge = "zero", axis }, { rowShape }) =>
    rowShape.length === 0 &&
    !zeroPhase &&
    !centered &&
    edge === "zero" &&
    axis === undefined &&
    (isIir(filter) || tapsOf("filter", filter).shape.length === 1),
  run: ({ params, inputs, context: { onWarning } }) => ({
    out: filter(inputs.in, { ...params, sampleRate: inputs.in.sampleRate, onWarning }),
  }),
  stream({ params, inputs, context: { onWarning } }) {
    const stream = createFilter({ ...params, sampleRate: inputs.in.sampleRate, onWarning });
    const complexTaps = !isIir(params.filter) && tapsOf("filter", params.filter).im !== undefined;
    return {
      outputs: { out: { complex: inputs.in.complex || complexTaps } },
      process: (blocks) => ({ out: stream.process(blocks.in) }),
    };
  },
});
