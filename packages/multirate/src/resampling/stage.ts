import type { RealArray } from "@subband/core";
import { runConvolution, upfirdnLength, type PolyphaseFilter, type SampleReader } from "@subband/core/internal";

/** One step of a rate change. It has no state: any outputs can be made from the inputs they depend on. */
export interface Stage {
  /** How many outputs the first `inputs` samples decide. */
  ready(inputs: number): number;
  /** The earliest input that `output` and all later ones depend on. */
  earliest(output: number): number;
  run(read: SampleReader, first: number, out: RealArray): void;
}

export interface FilterStage extends Stage {
  /** How many outputs there are before the response to `inputs` samples has died away. */
  total(inputs: number): number;
}

export function filterStage(filter: PolyphaseFilter): FilterStage {
  const { taps, up, down } = filter;
  return {
    ready: (inputs) => Math.ceil((inputs * up) / down),
    total: (inputs) => upfirdnLength(inputs, taps.length, up, down),
    earliest: (output) => Math.floor((output * down - taps.length) / up),
    run: (read, first, out) => runConvolution(filter, read, first, out),
  };
}
