import { defineNode, input, output, param } from "@subband/graph-runtime";
import {
  denoiseTransformNames,
  denoiseWithSigma,
  THRESHOLD_METHODS,
  THRESHOLD_RULES,
} from "@subband/wavelets/internal";
import { axes } from "../wavelet-params.js";

export default defineNode({
  id: "denoise",
  group: "filters",
  doc: "Removes noise from a signal, image or volume by wavelet shrinkage; it estimates the noise and chooses the thresholds",
  params: {
    transform: param.choice(denoiseTransformNames(), {
      doc: "swt leaves fewer artefacts; dwt needs far less memory; dual-tree comes close on images, in a third of the memory",
      default: "swt",
    }),
    bank: param.design(["bank", "trees"], {
      doc: "Default: sym4 for a signal, db2 for an image or volume; a complex transform's own",
      optional: true,
    }),
    levels: param.integer({
      doc: "Default: up to 6 for a signal, 4 for an image, 2 for a volume",
      min: 1,
      optional: true,
    }),
    method: param.choice(THRESHOLD_METHODS, { doc: "How each band's threshold is chosen", default: "sure" }),
    rule: param.choice(THRESHOLD_RULES, { doc: "How values above the threshold shrink", default: "garrote" }),
    strength: param.number({ doc: "Multiplies the thresholds", default: 1, min: 0 }),
    sigma: param.number({
      doc: "The rms of the noise. Default: estimated from the finest band",
      min: 0,
      optional: true,
    }),
    colored: param.boolean({
      doc: "Estimates the noise in each band apart; for short events in noise that is not white",
      default: false,
      advanced: true,
    }),
    refine: param.boolean({
      doc: "Follows up with a Wiener gain. Default: yes, but for dwt",
      optional: true,
      advanced: true,
    }),
    axes,
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal(), noiseRms: output.number("As estimated, or sigma if that is given") },
  run({ params, inputs, context }) {
    const { out, sigma } = denoiseWithSigma(inputs.in, { ...params, onWarning: context.onWarning });
    return { out, noiseRms: sigma };
  },
});
