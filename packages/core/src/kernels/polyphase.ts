// y[m] = sum over k of h[k] u[m down - k], where u is the input with up - 1 zeros after each sample.
import { allocate, type RealArray } from "../arrays/data.js";
import { binary } from "../generated/polyphase.js";
import { aligned, lazyKernel, type Kernel } from "./kernel.js";

export interface PolyphaseFilter {
  readonly taps: Float64Array;
  readonly up: number;
  readonly down: number;
}

/** Fills `target` with the input from sample `start` on, and with zeros where there is none. */
export type SampleReader = (target: RealArray, start: number) => void;

type Deal = (input: number, planes: number, down: number, rows: number, planeBytes: number) => void;
type SumPhases = (bounds: number, up: number, planes: number, rows: number, out: number) => void;
interface PolyphaseExports {
  deal32: Deal;
  deal64: Deal;
  sumPhases32: SumPhases;
  sumPhases64: SumPhases;
}

/** Where things lie in the kernel's memory, in bytes. A row is `down` inputs, which give `up` outputs. */
interface Layout {
  tileRows: number;
  historyRows: number;
  planeBytes: number;
  /** Terms and bounds, ready to be copied to address 0. */
  table: Uint8Array;
  bounds: number;
  input: number;
  planes: number;
  output: number;
  end: number;
}

const loadKernel = /* @__PURE__ */ lazyKernel<PolyphaseExports>(binary);
const layouts = { 4: new WeakMap<PolyphaseFilter, Layout>(), 8: new WeakMap<PolyphaseFilter, Layout>() };

/** The kernel makes six vectors of rows at a time: 24 in float32. */
const ROW_GROUP = 24;
/** Small enough that a tile's input and output stay in the first-level cache. */
const TILE_SAMPLES = 2048;
/** Past these, one tile would take hundreds of megabytes. */
const MAX_FACTOR = 65536;
const MAX_TAPS = 2 ** 23;

function layOut({ taps, up, down }: PolyphaseFilter, width: 4 | 8): Layout {
  const historyRows = Math.ceil((Math.ceil(taps.length / up) - 1) / down);
  const tileRows = ROW_GROUP * Math.ceil(Math.max(TILE_SAMPLES / Math.max(up, down), historyRows) / ROW_GROUP);
  const planeBytes = aligned((tileRows + historyRows) * width);
  const terms: [tap: number, offset: number][] = [];
  const ends = [0];
  for (let phase = 0; phase < up; phase++) {
    let sample = Math.floor((phase * down) / up) + historyRows * down;
    for (let k = (phase * down) % up; k < taps.length; k += up, sample--) {
      if (taps[k] !== 0) terms.push([taps[k], (sample % down) * planeBytes + Math.floor(sample / down) * width]);
    }
    ends.push(16 * terms.length);
  }
  const bounds = 16 * terms.length;
  const table = new DataView(new ArrayBuffer(bounds + 4 * ends.length));
  terms.forEach(([tap, offset], i) => {
    if (width === 8) table.setFloat64(16 * i, tap, true);
    else table.setFloat32(16 * i, tap, true);
    table.setUint32(16 * i + 8, offset, true);
  });
  ends.forEach((end, i) => table.setUint32(bounds + 4 * i, end, true));
  const input = aligned(table.byteLength);
  const planes = down === 1 ? input : input + down * planeBytes;
  const output = planes + down * planeBytes;
  const end = output + tileRows * up * width;
  return { tileRows, historyRows, planeBytes, table: new Uint8Array(table.buffer), bounds, input, planes, output, end };
}

function runKernel(
  kernel: Kernel<PolyphaseExports>,
  filter: PolyphaseFilter,
  read: SampleReader,
  first: number,
  out: RealArray,
): void {
  const { up, down } = filter;
  const width = out instanceof Float32Array ? 4 : 8;
  const layout = layouts[width].get(filter) ?? layOut(filter, width);
  layouts[width].set(filter, layout);
  const memory = kernel.reserve(layout.end);
  if (kernel.resident !== layout) new Uint8Array(memory).set(layout.table);
  kernel.resident = layout;
  const View = width === 4 ? Float32Array : Float64Array;
  const deal = width === 4 ? kernel.exports.deal32 : kernel.exports.deal64;
  const sumPhases = width === 4 ? kernel.exports.sumPhases32 : kernel.exports.sumPhases64;

  const last = first + out.length;
  for (let row = Math.floor(first / up); row * up < last; row += layout.tileRows) {
    const rows = Math.min(layout.tileRows, ROW_GROUP * Math.ceil((last / up - row) / ROW_GROUP));
    const inputRows = rows + layout.historyRows;
    read(new View(memory, layout.input, inputRows * down), (row - layout.historyRows) * down);
    if (down > 1) deal(layout.input, layout.planes, down, inputRows, layout.planeBytes);
    sumPhases(layout.bounds, up, layout.planes, rows, layout.output);
    const from = Math.max(first, row * up);
    const to = Math.min(last, (row + rows) * up);
    out.set(new View(memory, layout.output + (from - row * up) * width, to - from), from - first);
  }
}

/** The kernel's twin. In float64 it adds the same products in the same order, so the two agree to the bit. */
function runPlain({ taps, up, down }: PolyphaseFilter, read: SampleReader, first: number, out: RealArray): void {
  const history = Math.ceil(taps.length / up) - 1;
  const tile = Math.max(1, Math.floor((Math.max(TILE_SAMPLES, history) * up) / down));
  for (let done = 0; done < out.length; done += tile) {
    const count = Math.min(tile, out.length - done);
    const start = Math.floor(((first + done) * down) / up) - history;
    const x = allocate(Math.floor(((first + done + count - 1) * down) / up) + 1 - start, "float64");
    read(x, start);
    for (let m = done; m < done + count; m++) {
      const time = (first + m) * down;
      let n = Math.floor(time / up) - start;
      let sum = 0;
      for (let k = time % up; k < taps.length; k += up, n--) if (taps[k] !== 0) sum += taps[k] * x[n];
      out[m] = sum;
    }
  }
}

/** Writes outputs `first`, `first` + 1, ... into `out`, in its precision. Reuse `filter`: its tables are kept. */
export function runPolyphase(filter: PolyphaseFilter, read: SampleReader, first: number, out: RealArray): void {
  const fits = Math.max(filter.up, filter.down) <= MAX_FACTOR && filter.taps.length <= MAX_TAPS;
  // For less than two rows, most of a row group would be wasted.
  const kernel = fits && out.length >= 2 * filter.up ? loadKernel() : undefined;
  if (kernel) runKernel(kernel, filter, read, first, out);
  else runPlain(filter, read, first, out);
}

/** Reads consecutive `parts` as one input, whose first sample has the index `origin`. */
export function readerOf(parts: readonly RealArray[], origin = 0): SampleReader {
  return (target, start) => {
    let at = origin - start;
    if (at > 0) target.fill(0, 0, at);
    for (const part of parts) {
      const from = Math.max(0, -at);
      const to = Math.min(part.length, target.length - at);
      if (to > from) target.set(part.subarray(from, to), at + from);
      at += part.length;
    }
    if (at < target.length) target.fill(0, Math.max(0, at));
  };
}
