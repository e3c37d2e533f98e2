import { MODEL_LENGTHS } from "@subband/design/internal";
import { param } from "@subband/graph-runtime";

export const length = param.integer({ doc: "The number of taps", default: 512, ...MODEL_LENGTHS });
