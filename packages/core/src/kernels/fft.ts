// Complex and real transforms on the kernel, for lengths made of 2, 3 and 5.
import type { RealArray } from "../arrays/data.js";
import { isSmooth } from "../fft/lengths.js";
import { writeUnitRoot } from "../fft/unit-root.js";
import {
  ELEMENT_BYTES,
  loadFourier,
  openWorkspace,
  stageBytes,
  viewOf,
  writeStages,
  type Tables,
  type Width,
  type Workspace,
} from "./fourier.js";
import { aligned } from "./kernel.js";
import { RecentCache } from "./recent.js";

export interface ComplexLine {
  re: RealArray;
  im: RealArray;
}

/** Addresses. `planes` holds real parts and, `planeBytes` later, imaginary parts; `data` is as large. */
interface Layout extends Tables {
  count: number;
  order: number;
  laneTwiddles: number;
  realTwiddles: number;
  planes: number;
  planeBytes: number;
  data: number;
}

/** WebAssembly's memory never shrinks, so longer transforms are split before they get here. */
export const MAX_KERNEL_LENGTH = 2 ** 22;
const layouts = /* @__PURE__ */ new RecentCache<number, Layout>(2 ** 22);

function layOut(n: number, width: Width, real: boolean): Layout {
  const lanes = 16 / width;
  const count = n / lanes;
  const order = stageBytes(count, width);
  const laneTwiddles = aligned(order + 4 * count);
  const realTwiddles = aligned(laneTwiddles + Math.ceil(count / lanes) * (lanes - 1) * ELEMENT_BYTES);
  const planes = aligned(realTwiddles + (real ? (Math.floor(count / 2) + 1) * ELEMENT_BYTES : 0));
  const buffer = new ArrayBuffer(planes);
  const offsets = writeStages(buffer, count, width).map((position) => position * ELEMENT_BYTES);
  new Uint32Array(buffer, order).set(offsets);
  const re = viewOf(buffer, width);
  const im = re.subarray(lanes);
  for (let next = 0, at = laneTwiddles / width; next < count; next += lanes) {
    const first = Math.min(next, count - lanes);
    for (let lane = 1; lane < lanes; lane++, at += 2 * lanes) {
      for (let i = 0; i < lanes; i++) writeUnitRoot(lane * (first + i), n, re, im, at + i);
    }
  }
  for (let first = 0; real && 2 * first <= n; first += lanes) {
    // -j exp(-2 pi j k / 2n)
    for (let i = 0; i < lanes; i++)
      writeUnitRoot(2 * (first + i) + n, 4 * n, re, im, realTwiddles / width + 2 * first + i);
  }
  const planeBytes = aligned((n + lanes) * width);
  const data = planes + 2 * planeBytes;
  const bytes = new Uint8Array(buffer);
  return {
    width,
    bytes,
    end: data + 2 * planeBytes,
    count,
    order,
    laneTwiddles,
    realTwiddles,
    planes,
    planeBytes,
    data,
  };
}

function layoutOf(n: number, like: RealArray, real: boolean): Layout {
  const width = like.BYTES_PER_ELEMENT as Width;
  return layouts.get(16 * n + width + Number(real), Math.max(n, 2 ** 14), () => layOut(n, width, real));
}

/** Whether the kernel does a complex transform of length `n`, or a real one of 2 n, on samples of `width` bytes. */
export function kernelTransforms(n: number, width: number): boolean {
  const lanes = 16 / width;
  return n % lanes === 0 && n >= lanes * lanes && n <= MAX_KERNEL_LENGTH && isSmooth(n) && loadFourier() !== undefined;
}

function transformPacked({ steps }: Workspace, layout: Layout, re: number, im: number): void {
  steps.forward(0, layout.data);
  steps.combine(layout.data, layout.order, layout.laneTwiddles, layout.count, re, im);
}

/** The DFT of `scale` times `x`, into `out`, which may be `x`. */
export function kernelFft(x: ComplexLine, out: ComplexLine, scale: number): void {
  const n = x.re.length;
  const layout = layoutOf(n, out.re, false);
  const { width, planes, planeBytes } = layout;
  const workspace = openWorkspace(layout);
  const { memory, steps } = workspace;
  const re = planes / width;
  const im = (planes + planeBytes) / width;
  memory.set(x.re, re);
  memory.set(x.im, im);
  steps.pack(planes, planes + planeBytes, n * width, scale, layout.data);
  transformPacked(workspace, layout, planes, planes + planeBytes);
  out.re.set(memory.subarray(re, re + n));
  out.im.set(memory.subarray(im, im + n));
}

/** Bins 0 to n / 2 of n real samples. The result lies in the kernel's memory, until its next use. */
export function kernelRealFft(x: RealArray): ComplexLine {
  const half = x.length / 2;
  const layout = layoutOf(half, x, true);
  const { width, planes, planeBytes, data } = layout;
  const workspace = openWorkspace(layout);
  const { memory, steps } = workspace;
  memory.set(x, planes / width);
  steps.packPairs(planes, x.length * width, data);
  transformPacked(workspace, layout, planes, planes + planeBytes);
  memory[planes / width + half] = memory[planes / width];
  memory[(planes + planeBytes) / width + half] = memory[(planes + planeBytes) / width];
  steps.untangle(planes, data, planeBytes, half * width, layout.realTwiddles, 1, 0.5);
  const re = data / width;
  const im = (data + planeBytes) / width;
  memory[im] = memory[im + half] = 0;
  return { re: memory.subarray(re, re + half + 1), im: memory.subarray(im, im + half + 1) };
}

/** The inverse of {@link kernelRealFft}, whose result it may be given. Its own lies in the kernel's memory too. */
export function kernelInverseRealFft(bins: ComplexLine): RealArray {
  const half = bins.re.length - 1;
  const layout = layoutOf(half, bins.re, true);
  const { width, planes, planeBytes, data } = layout;
  const workspace = openWorkspace(layout);
  const { memory, steps } = workspace;
  const im = (data + planeBytes) / width;
  memory.set(bins.re, data / width);
  memory.set(bins.im, im);
  memory[im] = memory[im + half] = 0;
  steps.untangle(data, planes, planeBytes, half * width, layout.realTwiddles, -1, 1);
  steps.pack(planes + planeBytes, planes, half * width, 0.5 / half, data);
  transformPacked(workspace, layout, planes + planeBytes, planes);
  steps.interleave(planes, planes + planeBytes, half * width, data);
  return memory.subarray(data / width, data / width + 2 * half);
}
