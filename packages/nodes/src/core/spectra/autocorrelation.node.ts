import type { NdArray, Signal } from "@subband/core";
import { MAX_LAGS, pooledAutocorrelation } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { axis } from "../axis-param.js";

function channelsOf({ shape, re, im, channels }: Signal): NdArray[] {
  if (channels.length === 1) return [{ shape, re, im }];
  const size = re.length / channels.length;
  return channels.map((_, i) => {
    const [from, to] = [i * size, (i + 1) * size];
    return { shape: shape.slice(1), re: re.subarray(from, to), im: im?.subarray(from, to) };
  });
}

export default defineNode({
  id: "autocorrelation",
  group: "analysers",
  doc: "A recording's or image's autocorrelation, to wire to a bank design or measure; all channels and segments count together",
  params: { lags: param.integer({ doc: "How many, from lag 0", default: 64, min: 1, max: MAX_LAGS }), axis },
  inputs: { in: input.value(["signal"]) },
  outputs: { out: output.list("1 at lag 0") },
  run: ({ params, inputs }) => ({
    out: pooledAutocorrelation([inputs.in as Signal | Signal[]].flat().flatMap(channelsOf), params),
  }),
});
