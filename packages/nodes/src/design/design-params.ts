import { RESPONSES } from "@subband/design/internal";
import { param } from "@subband/graph-runtime";

/** Every filter design takes it, so that the studio can set it from the signal. */
export const sampleRate = param.number({
  doc: "The rate that the filter will run at. Without it, frequencies are normalised: 1 is Nyquist",
  unit: "Hz",
  above: 0,
  optional: true,
});

export const response = param.choice(RESPONSES, {
  doc: "Default: lowpass for one cutoff, bandpass for two",
  optional: true,
});
