import { param } from "@subband/graph-runtime";
import { MAX_SYMMETRIC_FACTOR } from "@subband/multirate/internal";

export const exampleTaps = [0.125, 0.375, 0.375, 0.125];

export const factorLimits = { default: 1, min: 1, max: MAX_SYMMETRIC_FACTOR };

export const branches = param.integer({ doc: "Polyphase branches, no more than the taps", default: 2, min: 1 });
