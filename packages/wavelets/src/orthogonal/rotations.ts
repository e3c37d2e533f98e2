// The two-band lattice (Vaidyanathan and Hoang, 1988): N angles give an orthonormal lowpass of 2N taps. It sums to
// sqrt(2), and its highpass to 0, when the angles sum to pi / 4.
import { dot } from "@subband/core/internal";
import { highpassOf, sumOf } from "../measures/short-filters.js";

/** (a, b) becomes (a cos + b sin, b cos - a sin), over `count` values: the first of a, and the last of b. */
function rotate(a: Float64Array, b: Float64Array, count: number, angle: number): void {
  const [cos, sin, offset] = [Math.cos(angle), Math.sin(angle), b.length - count];
  for (let n = 0; n < count; n++) {
    const upper = a[n];
    a[n] = upper * cos + b[offset + n] * sin;
    b[offset + n] = b[offset + n] * cos - upper * sin;
  }
}

const partnerOf = (h: Float64Array): Float64Array => highpassOf(h).map((tap) => -tap);

export function lowpassOfAngles(angles: ArrayLike<number>): Float64Array {
  const [a, b] = [new Float64Array(2 * angles.length), new Float64Array(2 * angles.length)];
  a[0] = b[b.length - 1] = 1;
  for (let i = 0; i < angles.length; i++) rotate(a, b, 2 * i + 2, angles[i]);
  return a;
}

/** The gradient by the angles, from their lowpass `h` and the gradient by its taps. */
export function angleGradient(angles: ArrayLike<number>, h: Float64Array, byTaps: Float64Array): Float64Array {
  const [a, b, byA, byB] = [h.slice(), partnerOf(h), byTaps.slice(), new Float64Array(h.length)];
  const gradient = new Float64Array(angles.length);
  for (let i = angles.length - 1; i >= 0; i--) {
    const count = 2 * i + 2;
    gradient[i] = dot(b.subarray(-count), byA) - dot(byB.subarray(-count), a);
    rotate(a, b, count, -angles[i]);
    rotate(byA, byB, count, -angles[i]);
  }
  return gradient;
}

/** The angles of an orthonormal lowpass. They lose accuracy with length, so they serve as starting points. */
export function anglesOfLowpass(h: Float64Array): Float64Array {
  const [a, b] = [h.slice(), partnerOf(h)];
  const angles = new Float64Array(h.length / 2);
  for (let i = angles.length - 1; i >= 0; i--) {
    const start = b.length - 2 * i - 2;
    // The step back must clear two taps of b. Either gives the angle, unless it is 0 already.
    const n = i > 0 && Math.hypot(a[1], b[start + 1]) > Math.hypot(a[0], b[start]) ? 1 : 0;
    angles[i] = Math.atan2(-b[start + n], a[n]);
    rotate(a, b, 2 * i + 2, -angles[i]);
  }
  return angles;
}

/** The unknowns of a search: all the angles, or all but the first if their sum is held at pi / 4. */
export interface AngleChart {
  angles: (free: Float64Array) => Float64Array;
  free: (angles: Float64Array) => Float64Array;
  gradient: (byAngles: Float64Array) => Float64Array;
}

export function angleChart(zeroMean: boolean): AngleChart {
  if (!zeroMean) return { angles: (free) => free, free: (angles) => angles, gradient: (byAngles) => byAngles };
  return {
    angles: (free) => Float64Array.of(Math.PI / 4 - sumOf(free), ...free),
    free: (angles) => angles.slice(1),
    gradient: (byAngles) => byAngles.slice(1).map((slope) => slope - byAngles[0]),
  };
}
