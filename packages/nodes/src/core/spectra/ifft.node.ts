import { ifft } from "@subband/core";
import { watchNonFinite } from "@subband/core/internal";
import { defineNode, input, output } from "@subband/graph-runtime";
import { fftParams } from "./fft-params.js";

export default defineNode({
  id: "ifft",
  group: "operators",
  doc: "The inverse of fft, with the factor 1 / length. The result is complex",
  params: fftParams,
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  run({ params, inputs, context }) {
    watchNonFinite(context, "its whole line becomes NaN")(inputs.in);
    return { out: ifft(inputs.in, params) };
  },
});
