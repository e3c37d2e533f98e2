import { MAX_FFT_LENGTH } from "@subband/core/internal";
import { param } from "@subband/graph-runtime";
import { axis } from "../axis-param.js";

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
