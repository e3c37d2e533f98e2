// What the FFT and FFT convolution share: their module, and the tables of a transform that runs in every lane.
import type { RealArray } from "../arrays/data.js";
import { writeUnitRoot } from "../fft/unit-root.js";
import { binary } from "../generated/fft.js";
import { aligned, lazyKernel } from "./kernel.js";

/** Bytes in a sample. */
export type Width = 4 | 8;

/** The kernel's steps in one precision. The sources in `assembly/fourier` describe them. */
export interface FourierSteps {
  forward(stages: number, data: number): void;
  backward(stages: number, bins: number, gains: number, data: number): void;
  pack(re: number, im: number, bytes: number, scale: number, data: number): void;
  packPairs(samples: number, bytes: number, data: number): void;
  combine(data: number, order: number, twiddles: number, count: number, re: number, im: number): void;
  untangle(from: number, to: number, plane: number, bytes: number, twiddles: number, sign: number, scale: number): void;
  interleave(even: number, odd: number, bytes: number, to: number): void;
  gather(samples: number, hopBytes: number, bytes: number, data: number): void;
  scatter(data: number, hopBytes: number, samples: number): void;
}

/** A vector of real parts and one of imaginary parts. */
export const ELEMENT_BYTES = 32;
const STAGE_BYTES = 16;
const MAX_STAGES = 32;

export const loadFourier = /* @__PURE__ */ lazyKernel<Record<string, unknown>>(binary);

/** Tables for address 0 of the kernel's memory, and how much of it the work takes. */
export interface Tables {
  readonly width: Width;
  readonly bytes: Uint8Array;
  readonly end: number;
}

/** The kernel with some tables in place. `memory` spans all of it, in their precision. */
export interface Workspace {
  tables: Tables;
  steps: FourierSteps;
  memory: RealArray;
}

const stepsByWidth: Partial<Record<Width, FourierSteps>> = {};

export function viewOf(buffer: ArrayBufferLike, width: Width): RealArray {
  return width === 4 ? new Float32Array(buffer) : new Float64Array(buffer);
}

/** Call only if {@link loadFourier} gives a kernel. The result holds until other tables are opened. */
export function openWorkspace(tables: Tables): Workspace {
  const kernel = loadFourier();
  if (!kernel) throw new Error("the FFT kernel is not available");
  const resident = kernel.resident as Workspace | undefined;
  if (resident?.tables === tables) return resident;
  const buffer = kernel.reserve(tables.end);
  new Uint8Array(buffer).set(tables.bytes);
  const { width } = tables;
  const steps = (stepsByWidth[width] ??= Object.fromEntries(
    Object.entries(kernel.exports)
      .filter(([name]) => name.endsWith(String(8 * width)))
      .map(([name, step]) => [name.slice(0, -2), step]),
  ) as unknown as FourierSteps);
  const workspace = { tables, steps, memory: viewOf(buffer, width) };
  kernel.resident = workspace;
  return workspace;
}

/** Fours come last, where the cheapest pass is. */
function radicesOf(count: number): number[] {
  const radices: number[] = [];
  let rest = count;
  for (const radix of [4, 2, 3, 5]) for (; rest % radix === 0; rest /= radix) radices.unshift(radix);
  return radices;
}

/** The room that {@link writeStages} takes. */
export function stageBytes(count: number, width: Width): number {
  return aligned(MAX_STAGES * STAGE_BYTES + 2 * count * width);
}

/** Writes the stages and twiddles for `count` elements at the start of `buffer`, and returns where each bin ends up. */
export function writeStages(buffer: ArrayBuffer, count: number, width: Width): Uint32Array {
  const words = new Uint32Array(buffer);
  const re = viewOf(buffer, width);
  const im = re.subarray(1);
  const positions = new Uint32Array(count);
  let at = (MAX_STAGES * STAGE_BYTES) / width;
  let length = count;
  for (const [stage, radix] of radicesOf(count).entries()) {
    const step = length / radix;
    words.set([radix, step * ELEMENT_BYTES, at * width], (stage * STAGE_BYTES) / 4);
    for (let i = 0; i < step; i++)
      for (let leg = 1; leg < radix; leg++, at += 2) writeUnitRoot(i * leg, length, re, im, at);
    const known = count / length;
    for (let k = known; k < known * radix; k++) positions[k] = positions[k - known] + step;
    length = step;
  }
  return positions;
}
