// A zero-phase lowpass that takes out the second passband, at Nyquist, of the conjugate bank's band 0.
import type { NdArray } from "@subband/core";
import { checkList, mapLines, precisionOf, refuse, toPrecision } from "@subband/core/internal";
import { invertInPlace, spectrumOf } from "../banks/spectra.js";

export function checkGuard(guard: unknown): number[] | undefined {
  if (guard === undefined) return undefined;
  const edges = checkList("guard", guard, { above: 0, max: 1 });
  return edges.length === 2 && edges[0] < edges[1]
    ? edges
    : refuse("guard", "[pass, stop] with 0 < pass < stop <= 1", guard);
}

/** At the frequencies 2 pi k / `count`. */
export function guardGains([pass, stop]: readonly number[], count: number): Float64Array {
  return new Float64Array(count).map((_, k) => {
    const through = ((2 * Math.min(k, count - k)) / count - pass) / (stop - pass);
    return Math.cos((Math.PI / 2) * Math.min(1, Math.max(0, through))) ** 2;
  });
}

/** Periodically, along every axis of a real array. */
export function applyGuard(x: NdArray, guard: readonly number[] | undefined): NdArray {
  if (!guard) return x;
  return x.shape.reduce((part, length, axis) => {
    const gains = guardGains(guard, length);
    return mapLines(part, axis, (line) => {
      const spectrum = spectrumOf(line.re);
      for (const values of [spectrum.re, spectrum.im]) for (let k = 0; k < length; k++) values[k] *= gains[k];
      return { re: toPrecision(invertInPlace(spectrum).re, precisionOf(x)) };
    });
  }, x);
}
