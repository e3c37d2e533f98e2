import { allocate, precisionOf, toPrecision, type RealArray } from "../arrays/data.js";
import { runSections, SECTION_SIZE, STATE_AT } from "../kernels/sections.js";
import { extendLine, type Edge } from "./edges.js";
import type { RealStream } from "./polyphase-stream.js";

/** Checked sections, each [b0, b1, b2, 1, a1, a2]. */
type Sections = readonly (readonly number[])[];

/** The kernel's table, with the states that a constant input `level` would have left. */
function cascadeOf(sos: Sections, level: number): Float64Array {
  const cascade = new Float64Array(SECTION_SIZE * sos.length);
  let input = level;
  for (const [index, [b0, b1, b2, , a1, a2]] of sos.entries()) {
    cascade.set([b0, b1, b2, a1, a2], SECTION_SIZE * index);
    const output = (input * (b0 + b1 + b2)) / (1 + a1 + a2);
    // An integrator never settles, so it and all that follows start from rest.
    const settles = Number.isFinite(output);
    if (settles) cascade.set([output - b0 * input, b2 * input - a2 * output], SECTION_SIZE * index + STATE_AT);
    input = settles ? output : 0;
  }
  return cascade;
}

export function sectionStream(sos: Sections): RealStream {
  const cascade = cascadeOf(sos, 0);
  return {
    process(x) {
      const out = allocate(x.length, precisionOf(x));
      runSections(cascade, x, out);
      return out;
    },
    flush: (precision) => allocate(0, precision),
  };
}

/**
 * Forward, then backward, each pass starting as if its first sample had always been there. The margins are those of
 * SciPy's `sosfiltfilt`, cut to what a short signal can give.
 */
export function sectionsBothWays(sos: Sections, x: RealArray, edge: Edge): RealArray {
  if (x.length === 0) return x.slice();
  const firstOrder = Math.min(...[2, 5].map((last) => sos.filter((section) => section[last] === 0).length));
  const margin = Math.min(3 * (2 * sos.length + 1 - firstOrder), x.length - 1);
  const work = extendLine(toPrecision(x, "float64"), margin, margin, edge);
  for (let pass = 0; pass < 2; pass++) {
    runSections(cascadeOf(sos, work[0]), work, work);
    work.reverse();
  }
  const out = allocate(x.length, precisionOf(x));
  out.set(work.subarray(margin, margin + x.length));
  return out;
}

/** The group delay in samples at 0 Hz; its limit, if a zero or a pole lies there. */
export function sectionsDelay(sos: Sections): number {
  const delayOf = ([c0, c1, c2]: readonly number[]): number => {
    const sum = c0 + c1 + c2;
    if (Math.abs(sum) > 1e-14 * (Math.abs(c0) + Math.abs(c1) + Math.abs(c2))) return (c1 + 2 * c2) / sum;
    // A root at z = 1 delays by half a sample; what is left is c0 - c2 / z.
    return c0 === 0 && c2 === 0 ? 0 : 0.5 + delayOf([c0, -c2, 0]);
  };
  return sos.reduce((delay, section) => delay + delayOf(section) - delayOf(section.slice(3)), 0);
}

/** The index of the first section with a pole outside the unit circle, or -1. */
export function unstableSection(sos: Sections): number {
  return sos.findIndex(([, , , , a1, a2]) => Math.max(Math.abs(a2) - 1, Math.abs(a1) - 1 - a2) > 1e-14);
}
