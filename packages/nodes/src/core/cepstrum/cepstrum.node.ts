import { cepstrum } from "@subband/core";
import { MAX_CEPSTRUM_LENGTH } from "@subband/core/internal";
import { defineNode, input, output, param, signalOf } from "@subband/graph-runtime";
import { axis } from "../axis-param.js";

export default defineNode({
  id: "cepstrum",
  group: "analysers",
  doc: "The real and the complex cepstrum, against lag; lag -n lies at index fftLength - n",
  params: {
    fftLength: param.integer({
      doc: "The length of the result, at least the input's",
      unit: "samples",
      default: 4096,
      min: 2,
      max: MAX_CEPSTRUM_LENGTH,
    }),
    axis,
  },
  inputs: { in: input.signal() },
  outputs: {
    real: output.signal("From the magnitude alone"),
    complex: output.signal(
      "From magnitude and phase, without the sign and the delay; 0 at negative lags for minimum phase",
    ),
  },
  run({ params, inputs: { in: x }, context: { onWarning } }) {
    const { real, complex } = cepstrum(x, { ...params, onWarning });
    const lags = { sampleRate: x.sampleRate, channels: x.channels.map(({ name }) => (name ? { name } : {})) };
    return { real: signalOf(real, lags), complex: signalOf(complex, lags) };
  },
});
