import type { FilterInput, FirInput, IirDesign, NdArray } from "@subband/core";
import { complex, isIir, mapLines, nextPowerOfTwo, sizeOf, tapsOf } from "@subband/core/internal";
import { responseOn } from "../response/frequency-response.js";
import { polesZeros } from "../response/poles-zeros.js";
import { stagesOf } from "../response/stages.js";
import { valuesOn, type Values } from "../response/unit-circle.js";

/** On an even grid along every axis, as fine as about a million points allow. */
function firResponse(filter: FirInput): Values {
  const taps = tapsOf("filter", filter);
  const density = Math.max(1, Math.min(32, (2 ** 18 / sizeOf(taps.shape)) ** (1 / taps.shape.length)));
  const { re, im } = taps.shape.reduce<NdArray>((array, size, axis) => {
    const period = nextPowerOfTwo(density * size);
    const angles = Float64Array.from({ length: period }, (_, k) => (2 * Math.PI * k) / period);
    return mapLines(array, axis, (line) => ({
      shape: [period],
      ...valuesOn({ re: Float64Array.from(line.re), im: line.im && Float64Array.from(line.im) }, { angles, period }),
    }));
  }, taps);
  return { re: Float64Array.from(re), im: Float64Array.from(im ?? []) };
}

/** An even grid, and a finer one across each resonance. */
function anglesFor(filters: IirDesign[]): Float64Array {
  const poles = filters.flatMap((filter) => polesZeros(filter).poles).filter((pole) => pole.im >= 0);
  const across = poles.flatMap((pole) =>
    Array.from({ length: 33 }, (_, k) => complex.arg(pole) + ((k - 16) / 4) * (1 - complex.abs(pole))),
  );
  return Float64Array.from([...across, ...Array.from({ length: 2049 }, (_, k) => (Math.PI * k) / 2048)]);
}

/** The largest distance between the complex responses of two filters of one kind and shape, and the first's peak. */
export function responseDistance(first: FilterInput, second: FilterInput): { distance: number; peak: number } {
  const angles = anglesFor([first, second].filter(isIir));
  const [a, b] = [first, second].map((filter) =>
    isIir(filter) ? responseOn(stagesOf(filter), { angles }) : firResponse(filter),
  );
  return {
    distance: a.re.reduce((top, re, k) => Math.max(top, Math.hypot(re - b.re[k], a.im[k] - b.im[k])), 0),
    peak: a.re.reduce((top, re, k) => Math.max(top, Math.hypot(re, a.im[k])), 0),
  };
}
