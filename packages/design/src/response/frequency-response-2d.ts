import type { FirInput, NdArray } from "@subband/core";
import { checkInteger, checkNumber, mapLines, refuse, tapsOf } from "@subband/core/internal";
import { gainToDb, magnitudeOf } from "./frequency-response.js";
import { valuesOn } from "./unit-circle.js";

export interface FrequencyResponse2dOptions {
  /** Frequencies along each axis, from -1 to 1 (Nyquist) inclusive. Default 129. */
  points?: number;
  /** For a 3-D filter: the frequency along its first axis at which the response is cut. Default 0. */
  plane?: number;
}

/** Rows run over the frequency along the taps' rows axis, and columns over that along their columns axis. */
export interface FrequencyResponse2d {
  /** The same for both axes; 1 is Nyquist. */
  frequency: Float64Array;
  response: NdArray;
  magnitude: NdArray;
  magnitudeDb: NdArray;
}

function transformAxis(taps: NdArray, axis: number, frequency: Float64Array): NdArray {
  const angles = frequency.map((value) => Math.PI * value);
  return mapLines(taps, axis, ({ re, im }) => ({
    shape: [angles.length],
    ...valuesOn({ re: Float64Array.from(re), im: im && Float64Array.from(im) }, { angles }),
  }));
}

/**
 * The response of a 2-D FIR filter, or one plane of that of a 3-D one.
 * @example frequencyResponse2d([[0.25, 0.25], [0.25, 0.25]], { points: 3 }).magnitude.re // 0, 0, 0, 0, 1, 0, 0, 0, 0
 */
export function frequencyResponse2d(filter: FirInput, options: FrequencyResponse2dOptions = {}): FrequencyResponse2d {
  const taps = tapsOf("filter", filter);
  const axes = taps.shape.length;
  if (axes !== 2 && axes !== 3) refuse("filter", "a 2-D or 3-D filter", `${taps.shape.join(" x ")} taps`);
  const points = checkInteger("points", options.points ?? 129, { min: 2, max: 2049 });
  const plane = checkNumber("plane", options.plane ?? 0, { min: -1, max: 1 });
  const frequency = Float64Array.from({ length: points }, (_, k) => (2 * k - (points - 1)) / (points - 1));
  const cut = axes === 3 ? transformAxis(taps, 0, Float64Array.of(plane)) : taps;
  const full = transformAxis(transformAxis(cut, axes - 1, frequency), axes - 2, frequency);
  const values = { re: Float64Array.from(full.re), im: Float64Array.from(full.im ?? []) };
  const magnitude = magnitudeOf(values);
  const shape = [points, points];
  return {
    frequency,
    response: { shape, ...values },
    magnitude: { shape, re: magnitude },
    magnitudeDb: { shape, re: magnitude.map(gainToDb) },
  };
}
