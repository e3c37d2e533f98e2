import { DataError, type Signal } from "@subband/core";
import { checkInteger } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { segmentsOf, splitChannels } from "@subband/graph-runtime/graph";
import { adviseWavelet } from "@subband/wavelets";
import { WAVELET_GOALS } from "@subband/wavelets/internal";
import { waveletTable } from "./wavelet-table.js";

export default defineNode({
  id: "advise-wavelet",
  group: "analysers",
  doc: "Ranks named, designed and fitted wavelets on your signal or image, scoring them on parts that the fit did not see",
  params: {
    goal: param.choice(WAVELET_GOALS, { doc: "What the wavelet is for", default: "compression" }),
    levels: param.integer({ doc: "Octaves. Default: up to 6 for a signal, 4 for an image", min: 1, optional: true }),
    bitRate: param.number({ doc: "For compression: bits per sample", default: 1, above: 0, max: 32 }),
    snrDb: param.number({
      doc: "For denoising: how far the noise that is added lies below the data",
      unit: "dB",
      default: 15,
      min: -20,
      max: 120,
    }),
    maxRedundancy: param.number({
      doc: "For shift-invariance: the most values kept for each sample",
      default: 4,
      min: 1,
    }),
    channel: param.integer({
      doc: "The channel or colour plane to look at, from 0",
      default: 0,
      min: 0,
      advanced: true,
    }),
    seed: param.integer({ doc: "Of the noise", default: 0, min: 0, advanced: true }),
  },
  inputs: { in: input.value(["signal"], { doc: "Of a record with gaps, the longest segment is used" }) },
  outputs: {
    out: output.table("The banks, best first"),
    design: output.any("The winner's bank or trees"),
    advice: output.json("All candidates with their designs, those rejected, and the verdict"),
  },
  run({ params, inputs, context: { onProgress } }) {
    const longest = segmentsOf(inputs.in as Signal | Signal[])
      .toSorted((a, b) => b.re.length - a.re.length)
      .at(0);
    if (!longest) throw new DataError("the input is empty");
    const channels = splitChannels(longest);
    const { shape, re, im } = channels[checkInteger("channel", params.channel, { min: 0, max: channels.length - 1 })];
    const advice = adviseWavelet({ shape, re, im }, { ...params, onProgress });
    return { out: waveletTable(advice, params.goal), design: advice.candidates[0].design, advice };
  },
});
