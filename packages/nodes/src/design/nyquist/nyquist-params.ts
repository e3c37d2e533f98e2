import { NYQUIST_PHASES } from "@subband/design/internal";
import { param } from "@subband/graph-runtime";

export const nyquistParams = {
  overlap: param.integer({ doc: "The length is bands times this; at most 5 / rolloff", default: 11, min: 2, max: 21 }),
  rolloff: param.number({
    doc: "The stopband starts at (1 + rolloff) / bands of Nyquist",
    default: 0.25,
    min: 0.2,
    max: 1,
  }),
  phase: param.choice(NYQUIST_PHASES, {
    doc: "minimum and maximum are real; the other two are complex and symmetric, and need an odd overlap",
    default: "near-linear",
  }),
};
