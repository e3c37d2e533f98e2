// Where one tile of a polyphase system lies in the kernel's memory. All addresses are in bytes.
import { aligned } from "@subband/core/internal";
import { modulo } from "./extension.js";

/** `tap` times sample `frame * down + offset` of an input. */
export interface Term {
  input: number;
  offset: number;
  tap: number;
}

/** In each frame every input moves on by its `down`, and every output gains one sample per phase. */
export interface PolyphaseSystem {
  downs: number[];
  /** By output, then phase: the terms to add up. */
  outputs: Term[][][];
}

/** A stretch of one input that a tile copies in: from `offset` after its first frame, `history` frames more than it has. */
export interface Window {
  input: number;
  offset: number;
  history: number;
  /** Where it is copied to: straight into the planes, unless the axis is the last and the kernel must deal it. */
  address: number;
  /** Sample i lies in plane i mod `down`, so that each term meets one contiguous run. */
  planes: number;
  planeBytes: number;
}

export interface TileLayout {
  frames: number;
  /** A sample along the axis is a row of `columns` values, and rows lie `pitch` values apart. */
  columns: number;
  pitch: number;
  windows: Window[];
  /** The terms, for address 0, and by output the addresses between which each phase's lie. */
  table: Uint8Array;
  bounds: number[][];
  planes: number;
  planeBytes: number;
  output: number;
  end: number;
}

/** Along the last axis a tile stays in the first-level cache; along another, in the second. */
const TILE_VALUES = 2304;
const MAX_COLUMNS = 576;
const MIN_FRAMES = 24;
/** The kernel reads and writes this far past the end of a run. */
const OVERRUN = 96;

/** Offsets further apart than `gap` get windows of their own, so that a dilated filter copies in only what it reads. */
function spansOf(offsets: number[], gap: number): [from: number, to: number][] {
  const spans: [number, number][] = [];
  for (const offset of new Set(offsets.sort((a, b) => a - b))) {
    const open = spans.at(-1);
    if (open && offset - open[1] <= gap) open[1] = offset;
    else spans.push([offset, offset]);
  }
  return spans;
}

/** `stride` is the number of values after the axis, and `width` the bytes in one. */
export function layOutTile({ downs, outputs }: PolyphaseSystem, stride: number, width: number): TileLayout {
  const terms = outputs.flat(2);
  const up = Math.max(...outputs.map((phases) => phases.length));
  const factor = Math.max(up, ...downs);
  const columns = Math.ceil(stride / Math.ceil(stride / MAX_COLUMNS));
  // The padding keeps rows of a power of two from falling on the same cache sets.
  const pitch = columns === stride ? stride : (aligned(columns * width) + 64) / width;
  const frames = Math.max(stride === 1 || factor <= 4 ? MIN_FRAMES : 8, Math.ceil(TILE_VALUES / (factor * columns)));
  let end = aligned(16 * terms.length);
  const take = (bytes: number): number => {
    end += aligned(bytes + OVERRUN);
    return end - aligned(bytes + OVERRUN);
  };
  const windowsOf = downs.map((down, input) => {
    const offsets = terms.filter((term) => term.input === input).map((term) => term.offset);
    return spansOf(offsets, frames * down).map(([offset, to]): Window => {
      const history = Math.floor((to - offset) / down);
      const planeBytes = aligned((frames + history) * pitch * width + 16) + 64;
      const planes = take(down * planeBytes);
      const address = stride === 1 && down > 1 ? take(down * planeBytes) : planes;
      return { input, offset, history, address, planes, planeBytes };
    });
  });
  const table = new DataView(new ArrayBuffer(16 * terms.length));
  terms.forEach(({ input, offset, tap }, i) => {
    const window = windowsOf[input].findLast((candidate) => candidate.offset <= offset) as Window;
    const [at, down] = [offset - window.offset, downs[input]];
    const within = modulo(at, down) * window.planeBytes + Math.floor(at / down) * pitch * width;
    if (width === 8) table.setFloat64(16 * i, tap, true);
    else table.setFloat32(16 * i, tap, true);
    table.setUint32(16 * i + 8, window.planes + within, true);
  });
  let bound = 0;
  const bounds = outputs.map((phases) => [bound, ...phases.map((phase) => (bound += 16 * phase.length))]);
  const planeBytes = aligned(frames * width + OVERRUN);
  const planes = take(up * planeBytes);
  const output = take(frames * up * pitch * width);
  const windows = windowsOf.flat();
  return {
    frames,
    columns,
    pitch,
    windows,
    table: new Uint8Array(table.buffer),
    bounds,
    planes,
    planeBytes,
    output,
    end,
  };
}
