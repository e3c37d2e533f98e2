// What the nodes that look at a design share.
import type { Data, FilterInput, RateOptions, Signal } from "@subband/core";
import { toNdArray } from "@subband/core/internal";
import { rateFor } from "@subband/design/internal";
import { param } from "@subband/graph-runtime";

export const filter = param.filter({ doc: "A 1-D FIR or IIR design", example: [0.25, 0.5, 0.25] });

export const sampleRate = param.number({
  doc: "The rate at which to show a normalised design",
  unit: "Hz",
  above: 0,
  optional: true,
  advanced: true,
});

export const length = param.integer({
  doc: "Default: a FIR filter's length, or until an IIR filter has died away",
  unit: "samples",
  min: 1,
  max: 2 ** 26,
  optional: true,
});

export function responseSignal(data: Data, params: RateOptions & { filter: FilterInput }): Signal {
  return {
    kind: "signal",
    ...toNdArray(data),
    sampleRate: rateFor(params.filter, params),
    startTime: 0,
    channels: [{}],
  };
}
