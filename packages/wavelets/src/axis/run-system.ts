// Runs a polyphase system along one axis of row-major arrays, a tile at a time, so that arrays of any size fit.
import type { RealArray } from "@subband/core";
import type { Blend, Extension } from "./extension.js";
import { openKernel } from "./run-kernel.js";
import { layOutTile, type PolyphaseSystem } from "./tile-layout.js";

/** An array seen as [lines, length, stride], with the axis in the middle. */
export interface AxisArray {
  values: RealArray;
  length: number;
}

/** How to fill a window's rows: stretches that are copied, and single rows that are computed. */
interface Filling {
  copies: { to: number; from: number; count: number }[];
  blends: { to: number; blend: Blend }[];
}

/** Below this many values a loop beats making a view. */
const SHORT_COPY = 24;

function planFilling(start: number, count: number, length: number, extension: Extension): Filling {
  const filling: Filling = { copies: [], blends: [] };
  for (let to = 0; to < count; to++) {
    const index = start + to;
    if (index >= 0 && index < length) {
      const inside = Math.min(count - to, length - index);
      filling.copies.push({ to, from: index, count: inside });
      to += inside - 1;
      continue;
    }
    const blend = extension(index, length);
    const open = filling.copies.at(-1);
    if (blend.length !== 1 || blend[0][1] !== 1) filling.blends.push({ to, blend });
    else if (open && open.to + open.count === to && open.from + open.count === blend[0][0]) open.count++;
    else filling.copies.push({ to, from: blend[0][0], count: 1 });
  }
  return filling;
}

function copy(source: RealArray, from: number, target: RealArray, to: number, count: number): void {
  if (count >= SHORT_COPY) target.set(source.subarray(from, from + count), to);
  else for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}

/** Fills `outputs`. All arrays have one precision, one number of lines and one `stride`; none is empty. */
export function runSystem(
  system: PolyphaseSystem,
  inputs: AxisArray[],
  outputs: AxisArray[],
  stride: number,
  extension: Extension,
): void {
  const width = outputs[0].values.BYTES_PER_ELEMENT;
  const layout = layOutTile(system, stride, width);
  const { pitch, windows, passes, planes, planeBytes, woven } = layout;
  const { kernel, memory } = openKernel(layout.end, width);
  new Uint8Array(memory).set(layout.table);
  const scratch = width === 8 ? new Float64Array(memory) : new Float32Array(memory);
  const lines = outputs[0].values.length / (outputs[0].length * stride);
  const totalFrames = Math.max(...outputs.map(({ length }, i) => Math.ceil(length / system.outputs[i].length)));

  const load = (w: number, filling: Filling, frames: number, line: number, column: number, columns: number): void => {
    const window = windows[w];
    const { values, length } = inputs[window.input];
    const source = line * length * stride + column;
    const down = system.downs[window.input];
    const base = window.address / width;
    // Whole rows are dealt as they are copied; single samples are left to the kernel.
    const ways = stride === 1 ? 1 : down;
    const plane = window.planeBytes / width;
    for (const { to, from, count } of filling.copies) {
      if (ways === 1 && columns === stride) {
        copy(values, source + from * stride, scratch, base + to * pitch, count * stride);
        continue;
      }
      for (let row = to; row < to + count; row++) {
        const target = base + (row % ways) * plane + Math.floor(row / ways) * pitch;
        copy(values, source + (from + row - to) * stride, scratch, target, columns);
      }
    }
    for (const { to, blend } of filling.blends) {
      const target = base + (to % ways) * plane + Math.floor(to / ways) * pitch;
      for (let i = 0; i < columns; i++) {
        let sum = 0;
        for (const term of blend) sum += term[1] * values[source + term[0] * stride + i];
        scratch[target + i] = sum;
      }
    }
    if (window.planes === window.address) return;
    kernel.dealPlanes(width, window.address, window.planes, down, frames + window.history, window.planeBytes);
  };

  const emit = (o: number, first: number, frames: number, line: number, column: number, columns: number): void => {
    const { values, length } = outputs[o];
    const up = system.outputs[o].length;
    const count = Math.min(frames * up, length - first * up);
    const target = (line * length + first * up) * stride + column;
    if (up === 1 && columns === stride) {
      copy(scratch, planes[o] / width, values, target, count * stride);
    } else if (stride === 1) {
      kernel.weavePlanes(width, planes[o], woven, up, frames, planeBytes);
      copy(scratch, woven / width, values, target, count);
    } else {
      for (let row = 0; row < count; row++) {
        const from = (planes[o] + (row % up) * planeBytes) / width + Math.floor(row / up) * pitch;
        copy(scratch, from, values, target + row * stride, columns);
      }
    }
  };

  for (let first = 0; first < totalFrames; first += layout.frames) {
    const frames = Math.min(layout.frames, totalFrames - first);
    const fillings = windows.map(({ input, offset, history }) => {
      const down = system.downs[input];
      return planFilling(first * down + offset, (frames + history) * down, inputs[input].length, extension);
    });
    for (let line = 0; line < lines; line++) {
      for (let column = 0; column < stride; column += layout.columns) {
        const columns = Math.min(layout.columns, stride - column);
        for (let w = 0; w < windows.length; w++) load(w, fillings[w], frames, line, column, columns);
        for (const pass of passes)
          kernel.sumRuns(width, pass.first, pass.last, frames * pitch, pass.out, pass.paired ? planeBytes : 0);
        for (let o = 0; o < outputs.length; o++) emit(o, first, frames, line, column, columns);
      }
    }
  }
}
