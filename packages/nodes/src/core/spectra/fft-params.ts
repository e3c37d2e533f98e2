import { MAX_FFT_LENGTH } from "@subband/core/internal";
import { param } from "@subband/graph-runtime";

export const axis = param.integer({
  doc: "The axis to work along, within a channel; -1 is the last",
  default: -1,
  advanced: true,
});

export const fftParams = {
  length: param.integer({
    doc: "The input is cut or padded with zeros to this length",
    unit: "samples",
    min: 1,
    max: MAX_FFT_LENGTH,
    optional: true,
  }),
  axis,
};
