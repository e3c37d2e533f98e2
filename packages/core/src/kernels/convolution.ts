// FIR filtering by overlap-save, with a block in every lane, or directly where that is cheaper.
import type { RealArray } from "../arrays/data.js";
import { nextPowerOfTwo } from "../fft/lengths.js";
import { planFft } from "../fft/plan.js";
import {
  ELEMENT_BYTES,
  loadFourier,
  openWorkspace,
  stageBytes,
  viewOf,
  writeStages,
  type Tables,
  type Width,
} from "./fourier.js";
import { aligned } from "./kernel.js";
import { runPolyphase, type PolyphaseFilter, type SampleReader } from "./polyphase.js";
import { RecentCache } from "./recent.js";

export const CONVOLUTION_METHODS = ["auto", "direct", "fft"] as const;
export type ConvolutionMethod = (typeof CONVOLUTION_METHODS)[number];

/** Addresses. A batch is one transform: two blocks to a lane, each of which gives `hop` outputs a phase. */
interface Layout extends Tables {
  size: number;
  hop: number;
  /** For each phase, its gains in digit-reversed order. */
  gains: number[];
  samples: number;
  bins: number;
  /** For each phase, where its outputs go. */
  planes: number[];
  /** Where the inverse transform works. With one phase the bins are not needed again. */
  data: number;
  output: number;
}

interface Prepared {
  nonzeroTaps: number;
  layouts: RecentCache<number, Layout>;
}

interface Piece {
  lag: number;
  filter: PolyphaseFilter;
}

/** Past this a batch takes hundreds of megabytes. */
const MAX_SIZE = 2 ** 21;
const MAX_PIECE = MAX_SIZE / 4;
const pieces = new WeakMap<PolyphaseFilter, Piece[]>();
const prepared = new WeakMap<PolyphaseFilter, Prepared>();
const stages = /* @__PURE__ */ new RecentCache<number, { table: Uint8Array; positions: Uint32Array }>(2 ** 18);

/** The samples that a block shares with the one before, in whole vectors. */
const overlapOf = ({ taps, up }: PolyphaseFilter): number => 4 * Math.ceil((Math.ceil(taps.length / up) - 1) / 4);

function layOut(filter: PolyphaseFilter, size: number, width: Width): Layout {
  const { taps, up } = filter;
  const { table, positions } = stages.get(16 * size + width, size, () => {
    const buffer = new ArrayBuffer(stageBytes(size, width));
    return { positions: writeStages(buffer, size, width), table: new Uint8Array(buffer) };
  });
  const gains = Array.from({ length: up }, (_, phase) => table.length + phase * 2 * size * width);
  const bytes = new Uint8Array(table.length + up * 2 * size * width);
  bytes.set(table);
  const values = viewOf(bytes.buffer, width);
  for (const [phase, address] of gains.entries()) {
    const [re, im] = [new Float64Array(size), new Float64Array(size)];
    for (let k = phase, i = 0; k < taps.length; k += up, i++) re[i] = taps[k] / size;
    planFft(size)(re, im);
    for (let k = 0; k < size; k++) {
      values[address / width + 2 * positions[k]] = re[k];
      values[address / width + 2 * positions[k] + 1] = im[k];
    }
  }
  const hop = size - overlapOf(filter);
  const batchBytes = aligned(size * ELEMENT_BYTES);
  const samples = aligned(bytes.length);
  const bins = samples + batchBytes;
  const common = { width, bytes, size, hop, gains, samples, bins };
  if (up === 1) return { ...common, planes: [samples], data: bins, output: samples, end: bins + batchBytes };
  const data = bins + batchBytes;
  return { ...common, planes: [samples, data + batchBytes], data, output: bins, end: data + 2 * batchBytes };
}

/** The transform length that makes `count` outputs soonest, and its cost in multiplications of a vector. */
function cheapestSize(filter: PolyphaseFilter, count: number, width: Width): { size: number; cost: number } {
  const overlap = overlapOf(filter);
  let best = { size: 0, cost: Infinity };
  for (let size = Math.max(64, nextPowerOfTwo(overlap + 4)); size <= MAX_SIZE; size *= 2) {
    const batches = Math.ceil(count / (filter.up * (size - overlap) * (ELEMENT_BYTES / width)));
    const bits = Math.log2(size);
    // Fitted to timings: a fixed price for each batch, and slower passes once one outgrows the nearest cache.
    const transform = size * (2 * bits + 2 + 2 * Math.max(0, bits - 9));
    // The filter's own transform is paid once, but keeps one batch from being chosen far too long.
    const cost = batches * (1000 + (filter.up + 1) * transform) + transform;
    if (cost < best.cost) best = { size, cost };
    if (batches <= 1) break;
  }
  return best;
}

function runBatches(filter: PolyphaseFilter, layout: Layout, read: SampleReader, first: number, out: RealArray): void {
  const { up } = filter;
  const { width, size, hop, samples, bins, data, planes, output } = layout;
  const { steps, memory } = openWorkspace(layout);
  const lanes = 16 / width;
  const rows = 2 * lanes * hop;
  const input = memory.subarray(samples / width, samples / width + rows + size - hop);
  const last = first + out.length;
  for (let row = Math.floor(first / up); row * up < last; row += rows) {
    const from = Math.max(first, row * up);
    const to = Math.min(last, (row + rows) * up);
    read(input, row - (size - hop));
    steps.gather(samples, hop * width, size * width, bins);
    steps.forward(0, bins);
    // Bin 0 is the sum of a block. The transform would smear a NaN over all of it, so such a batch is done directly.
    let sum = 0;
    for (let i = 0; i < 2 * lanes; i++) sum += memory[bins / width + i];
    if (!Number.isFinite(sum)) {
      runPolyphase(filter, read, from, out.subarray(from - first, to - first));
      continue;
    }
    for (let phase = 0; phase < up; phase++) {
      steps.backward(0, bins, layout.gains[phase], data);
      steps.scatter(data + (size - hop) * ELEMENT_BYTES, hop * width, planes[phase]);
    }
    if (up === 2) steps.interleave(planes[0], planes[1], rows * width, output);
    out.set(memory.subarray(output / width + from - row * up, output / width + to - row * up), from - first);
  }
}

/**
 * As `runPolyphase`, whose plain twin it shares, but by FFT if `method` or the cost says so. That way is open to
 * filters with `down` 1 and `up` 1 or 2. Reuse `filter`: its tables are kept.
 */
export function runConvolution(
  filter: PolyphaseFilter,
  read: SampleReader,
  first: number,
  out: RealArray,
  method: ConvolutionMethod = "auto",
): void {
  if (filter.taps.length > MAX_PIECE && filter.up === 1 && filter.down === 1) {
    runPieces(filter, read, first, out, method);
    return;
  }
  const layout =
    method === "direct" || filter.down > 1 || filter.up > 2 ? undefined : chooseLayout(filter, out, method);
  if (layout) runBatches(filter, layout, read, first, out);
  else runPolyphase(filter, read, first, out);
}

function chooseLayout(filter: PolyphaseFilter, out: RealArray, method: ConvolutionMethod): Layout | undefined {
  const width = out.BYTES_PER_ELEMENT as Width;
  const known = prepared.get(filter) ?? {
    nonzeroTaps: filter.taps.reduce((count, tap) => count + Number(tap !== 0), 0),
    layouts: new RecentCache<number, Layout>(2 ** 19),
  };
  prepared.set(filter, known);
  const { size, cost } = cheapestSize(filter, out.length + filter.up - 1, width);
  const directCost = ((known.nonzeroTaps / filter.up) * out.length * width) / 16;
  if (size === 0 || out.length === 0 || (method === "auto" && directCost <= cost) || !loadFourier()) return undefined;
  return known.layouts.get(16 * size + width, size, () => layOut(filter, size, width));
}

/** Runs of at most `MAX_PIECE` taps that start and end with one that is not 0. */
function piecesOf({ taps }: PolyphaseFilter): Piece[] {
  const found: Piece[] = [];
  for (let lag = 0; lag < taps.length; lag++) {
    if (taps[lag] === 0) continue;
    const run = taps.subarray(lag, lag + MAX_PIECE);
    found.push({ lag, filter: { taps: run.subarray(0, run.findLastIndex((tap) => tap !== 0) + 1), up: 1, down: 1 } });
    lag += MAX_PIECE - 1;
  }
  return found;
}

/** A filter too long for the kernels' memory, as a sum of delayed pieces. */
function runPieces(
  filter: PolyphaseFilter,
  read: SampleReader,
  first: number,
  out: RealArray,
  method: ConvolutionMethod,
): void {
  const known = pieces.get(filter) ?? piecesOf(filter);
  pieces.set(filter, known);
  const part = out.fill(0).slice();
  for (const piece of known) {
    runConvolution(piece.filter, (target, start) => read(target, start - piece.lag), first, part, method);
    for (let n = 0; n < out.length; n++) out[n] += part[n];
  }
}
