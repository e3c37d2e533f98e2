// What the image and volume generators share.
import type { NdArray, Signal } from "@subband/core";
import { TEST_FULL_SCALE } from "@subband/core/internal";
import { param, signalOf } from "@subband/graph-runtime";

export const sideLimits = { unit: "samples", min: 1, max: 16384 } as const;

export const pictureParams = {
  height: param.integer({ doc: "Default: the width", ...sideLimits, optional: true }),
  seed: param.integer({ doc: "For the texture", default: 0, min: 0, advanced: true }),
};

export function pictureOf(samples: NdArray): Signal {
  return signalOf(samples, { spatial: true, fullScale: TEST_FULL_SCALE });
}
