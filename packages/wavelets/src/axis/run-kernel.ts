// The kernel of assembly/weighted-runs.ts, and its plain twin. In float64 the two agree to the bit.
import { lazyKernel } from "@subband/core/internal";
import { binary } from "../generated/weighted-runs.js";

export interface RunKernel {
  dealPlanes(width: number, input: number, planes: number, down: number, frames: number, planeBytes: number): void;
  weavePlanes(width: number, planes: number, output: number, up: number, frames: number, planeBytes: number): void;
  sumRuns(width: number, first: number, last: number, count: number, out: number, apart: number): void;
}

export const TERM_BYTES = 24;

const loadKernel = /* @__PURE__ */ lazyKernel<RunKernel>(binary);

function plainKernel(memory: ArrayBuffer, width: number): RunKernel {
  const values = width === 8 ? new Float64Array(memory) : new Float32Array(memory);
  const words = new Uint32Array(memory);
  return {
    dealPlanes(_width, input, planes, down, frames, planeBytes) {
      for (let plane = 0; plane < down; plane++) {
        const [from, to] = [input / width + plane, (planes + plane * planeBytes) / width];
        for (let i = 0; i < frames; i++) values[to + i] = values[from + i * down];
      }
    },
    weavePlanes(_width, planes, output, up, frames, planeBytes) {
      for (let plane = 0; plane < up; plane++) {
        const [from, to] = [(planes + plane * planeBytes) / width, output / width + plane];
        for (let i = 0; i < frames; i++) values[to + i * up] = values[from + i];
      }
    },
    sumRuns(_width, first, last, count, out, apart) {
      for (let sum = 0; sum < (apart === 0 ? 1 : 2); sum++) {
        const to = (out + sum * apart) / width;
        values.fill(0, to, to + count);
        for (let term = first; term < last; term += TERM_BYTES) {
          const tap = values[(term + 8 * sum) / width];
          const from = words[term / 4 + 4] / width;
          for (let i = 0; i < count; i++) values[to + i] += tap * values[from + i];
        }
      }
    },
  };
}

/** The kernel, or its twin, with at least `bytes` of memory for samples of `width` bytes. */
export function openKernel(bytes: number, width: number): { kernel: RunKernel; memory: ArrayBuffer } {
  const loaded = loadKernel();
  if (loaded) return { kernel: loaded.exports, memory: loaded.reserve(bytes) };
  const memory = new ArrayBuffer(bytes);
  return { kernel: plainKernel(memory, width), memory };
}
