import { defineNode, input, output, param, signalOf } from "@subband/graph-runtime";
import { shiftability } from "@subband/wavelets";
import { SHIFTABILITY_LIMITS as limits } from "@subband/wavelets/internal";
import { checkBank } from "../wavelet-params.js";

export default defineNode({
  id: "shiftability",
  group: "analysers",
  doc: "How much each wavelet band's energy changes as the signal is shifted, which shows aliasing",
  params: {
    bank: param.bank({ doc: "Two bands; only the analysis filters are used", example: "db4" }),
    levels: param.integer({ doc: "Of the periodic transform", default: 3, min: 1, max: limits.levels }),
    shifts: param.integer({ doc: "Circular delays, from 0 on", default: 16, min: 2, max: limits.shifts }),
    pad: param.integer({
      doc: "Zeros appended first, to a multiple of 2^levels",
      unit: "samples",
      default: 0,
      min: 0,
      max: limits.pad,
    }),
  },
  inputs: { in: input.signal() },
  outputs: {
    power: output.signal("A row for each detail band, finest first, then the lowpass; a column for each delay"),
    variation: output.list("For each row, (largest - least) / mean"),
  },
  check: checkBank,
  run({ params, inputs, context: { onProgress } }) {
    const { power, variation } = shiftability(inputs.in, { ...params, onProgress });
    const channels = inputs.in.channels.map(({ name }) => (name ? { name } : {}));
    return { power: signalOf(power, { channels }), variation };
  },
});
