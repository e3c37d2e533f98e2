// A cascade of second-order sections in transposed direct form II, always computed in float64.
import type { RealArray } from "../arrays/data.js";
import { binary } from "../generated/sections.js";
import { lazyKernel } from "./kernel.js";

/** The values that a cascade holds for each section: b0, b1, b2, a1, a2, two states, and padding. */
export const SECTION_SIZE = 8;
export const STATE_AT = 5;

const TILE = 2048;
/** Values that the kernel needs after the sections. */
const SCRATCH = 24;
/** After this many samples, states that have decayed to nothing are set to 0. */
const RUN = 512;
const NEGLIGIBLE = 1e-250;

const loadKernel = /* @__PURE__ */ lazyKernel<{
  runSections(sectionsEnd: number, samples: number, end: number, runBytes: number): void;
}>(binary);

/** The kernel's twin, equal to the bit but for when a negligible state is dropped. */
function runPlain(cascade: Float64Array, x: RealArray, out: RealArray): void {
  for (let start = 0; start < x.length; start += RUN) {
    const run = new Float64Array(x.subarray(start, start + RUN));
    for (let s = 0; s < cascade.length; s += SECTION_SIZE) {
      const [b0, b1, b2, a1, a2] = cascade.subarray(s);
      let [u, v] = cascade.subarray(s + STATE_AT);
      for (let n = 0; n < run.length; n++) {
        const y = b0 * run[n] + u;
        u = b1 * run[n] + v - a1 * y;
        v = b2 * run[n] - a2 * y;
        run[n] = y;
      }
      cascade.set(Math.abs(u) + Math.abs(v) < NEGLIGIBLE ? [0, 0] : [u, v], s + STATE_AT);
    }
    out.set(run, start);
  }
}

/** Filters `x` into `out`, which may be `x`, and moves the states in `cascade` on. */
export function runSections(cascade: Float64Array, x: RealArray, out: RealArray): void {
  const kernel = loadKernel();
  if (!kernel) {
    runPlain(cascade, x, out);
    return;
  }
  const at = cascade.length + SCRATCH;
  const memory = new Float64Array(kernel.reserve(8 * (at + TILE)));
  memory.set(cascade);
  for (let start = 0; start < x.length; start += TILE) {
    const count = Math.min(TILE, x.length - start);
    memory.set(x.subarray(start, start + count), at);
    kernel.exports.runSections(cascade.byteLength, 8 * at, 8 * (at + count), 8 * RUN);
    out.set(memory.subarray(at, at + count), start);
  }
  cascade.set(memory.subarray(0, cascade.length));
}
