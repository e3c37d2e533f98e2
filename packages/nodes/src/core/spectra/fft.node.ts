import { fft } from "@subband/core";
import { watchNonFinite } from "@subband/core/internal";
import { defineNode, input, output } from "@subband/graph-runtime";
import { fftParams } from "./fft-params.js";

export default defineNode({
  id: "fft",
  group: "operators",
  doc: "The discrete Fourier transform, at any length. Bin k is at k sampleRate / length; the rate is kept for ifft",
  params: fftParams,
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  run({ params, inputs, context }) {
    watchNonFinite(context, "its whole line becomes NaN")(inputs.in);
    return { out: fft(inputs.in, params) };
  },
});
