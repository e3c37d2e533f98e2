import { defineNode, input, output, param } from "@subband/graph-runtime";
import { cwt } from "@subband/wavelets";
import { MOTHER_WAVELETS } from "@subband/wavelets/internal";
import { mode } from "../wavelet-params.js";

const frequency = { unit: "frequency", above: 0, optional: true } as const;

export default defineNode({
  id: "cwt",
  group: "filter banks",
  doc: "Continuous wavelet transform: one row per frequency, whose magnitude is a tone's amplitude",
  params: {
    wavelet: param.choice(MOTHER_WAVELETS, {
      doc: "morlet and morse are complex; mexican-hat is real",
      default: "morlet",
    }),
    minFrequency: param.number({
      doc: "Default: the lowest whose wavelet fits, at most 10 octaves down",
      ...frequency,
    }),
    maxFrequency: param.number({ doc: "Default: 0.7 of Nyquist", ...frequency }),
    voices: param.integer({ doc: "Rows per octave", default: 12, min: 1, max: 256 }),
    frequencies: param.list({ doc: "In place of the range and voices", ...frequency, advanced: true }),
    omega0: param.number({
      doc: "For morlet: larger resolves frequency better",
      default: 6,
      min: 5,
      max: 100,
      advanced: true,
    }),
    beta: param.number({
      doc: "For morse: larger resolves frequency better",
      default: 20,
      min: 1,
      max: 1000,
      advanced: true,
    }),
    gamma: param.number({
      doc: "For morse: 3 has the most symmetric spectrum",
      default: 3,
      min: 1,
      max: 10,
      advanced: true,
    }),
    mode: { ...mode, advanced: true },
  },
  inputs: { in: input.signal() },
  outputs: { out: output.transform(undefined, "coefficients|frequencies") },
  run: ({ params, inputs, context }) => ({
    out: cwt(inputs.in, { ...params, sampleRate: inputs.in.sampleRate, onProgress: context.onProgress }),
  }),
});
