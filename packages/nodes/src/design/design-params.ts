import { RESPONSES } from "@subband/design/internal";
import { param, type Param } from "@subband/graph-runtime";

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

/** A specification by its band edges, in place of the parameters that `instead` names. */
export function passStopParams(instead: string): Record<"passband" | "stopband", Param<number | number[] | undefined>> {
  const edge = { unit: "frequency", above: 0, maxLength: 2, optional: true } as const;
  return {
    passband: param.numbers({
      doc: `With stopband, in place of ${instead}: the passband's edge or two edges`,
      ...edge,
    }),
    stopband: param.numbers({ doc: "The stopband's edge or two edges", ...edge }),
  };
}
