// Where one tile of a polyphase system lies in the kernel's memory. All addresses are in bytes.
import { aligned } from "@subband/core/internal";
import { modulo } from "./extension.js";
import { TERM_BYTES } from "./run-kernel.js";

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

/** One call of the kernel: a sum, or two that read nearly the same samples. */
export interface Pass {
  first: number;
  last: number;
  out: number;
  paired: boolean;
}

export interface TileLayout {
  frames: number;
  /** A sample along the axis is a row of `columns` values, and rows lie `pitch` values apart. */
  columns: number;
  pitch: number;
  windows: Window[];
  /** The terms, for address 0. */
  table: Uint8Array;
  passes: Pass[];
  /** By output, where its first phase is summed. The others follow, `planeBytes` apart. */
  planes: number[];
  planeBytes: number;
  /** Where phases are woven together. */
  woven: number;
  end: number;
}

/** A tile stays in the second-level cache. Smaller ones, for the first level, lose more on calls than they gain. */
const TILE_VALUES = 9216;
const MAX_COLUMNS = 1152;
const MIN_FRAMES = 24;
/** The kernel reads and writes this far past the end of a run. */
const OVERRUN = 96;
/** Two sums are paired if that takes at most this many times the products. */
const PAIR_WASTE = 1.25;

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
  let end = aligned(TERM_BYTES * terms.length);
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
  const addressOf = ({ input, offset }: Term): number => {
    const window = windowsOf[input].findLast((candidate) => candidate.offset <= offset) as Window;
    const [at, down] = [offset - window.offset, downs[input]];
    return window.planes + modulo(at, down) * window.planeBytes + Math.floor(at / down) * pitch * width;
  };
  const sums = outputs.flat().map((sum) => new Map(sum.map((term) => [addressOf(term), term.tap])));
  const planeBytes = aligned(frames * pitch * width + OVERRUN);
  const firstPlane = take(sums.length * planeBytes);
  const planes = outputs.map((_, i) => firstPlane + outputs.slice(0, i).flat().length * planeBytes);
  const woven = stride === 1 ? take(up * planeBytes) : 0;
  const windows = windowsOf.flat();
  return {
    frames,
    columns,
    pitch,
    windows,
    ...writePasses(sums, width, firstPlane, planeBytes),
    planes,
    planeBytes,
    woven,
    end,
  };
}

/** Each sum maps a run's address to its tap. */
function writePasses(
  sums: Map<number, number>[],
  width: number,
  firstPlane: number,
  planeBytes: number,
): Pick<TileLayout, "table" | "passes"> {
  const table = new DataView(new ArrayBuffer(TERM_BYTES * sums.reduce((count, sum) => count + sum.size, 0)));
  const passes: Pass[] = [];
  let at = 0;
  for (let i = 0; i < sums.length;) {
    const pair = sums.slice(i, i + 2);
    const shared = new Set(pair.flatMap((sum) => [...sum.keys()]));
    const paired = pair.length === 2 && 2 * shared.size <= PAIR_WASTE * (pair[0].size + pair[1].size);
    const first = at;
    for (const address of paired ? shared : pair[0].keys()) {
      pair.forEach((sum, side) =>
        table[width === 8 ? "setFloat64" : "setFloat32"](at + 8 * side, sum.get(address) ?? 0, true),
      );
      table.setUint32(at + 16, address, true);
      at += TERM_BYTES;
    }
    passes.push({ first, last: at, out: firstPlane + i * planeBytes, paired });
    i += paired ? 2 : 1;
  }
  return { table: new Uint8Array(table.buffer), passes };
}
