import type { ProgressOptions } from "@subband/core";
import type { ComplexTaps } from "../nyquist/complex-taps.js";
import type { Band } from "../response/measure-bands.js";
import { FrequencyGrid } from "./grid.js";
import type { Specification } from "./mask.js";
import { covers, spansOf, type Shape } from "./regions.js";

/** Over the bands as given, on a grid 4 times finer than the design's; from 3-D up, on the design's. */
export interface MaskFigures {
  passbandRipple: number;
  stopbandRipple: number;
  /** In radians. */
  phaseError: number;
  /** Between the bands too. */
  peakGain: number;
  /** In 1-D: the mean distance in samples from the wanted group delay. */
  groupDelayError?: number;
  /** In 1-D. */
  bands?: Band[];
}

function groupDelayErrorOf(taps: ComplexTaps, grid: FrequencyGrid, { pass, groupDelayAt }: Specification): number {
  let ramped: ComplexTaps = taps;
  grid.inspect({ re: taps.re.map((tap, n) => n * tap), im: taps.im.map((tap, n) => n * tap) }, (re, im) => {
    ramped = { re: re.slice(), im: im.slice() };
  });
  const point = new Float64Array(1);
  let [sum, count] = [0, 0];
  grid.inspect(taps, (re, im) => {
    for (let k = 0; k < re.length; k++) {
      const power = re[k] ** 2 + im[k] ** 2;
      if (power === 0 || !covers(pass, grid.locate(k, point))) continue;
      sum += Math.abs((ramped.re[k] * re[k] + ramped.im[k] * im[k]) / power - groupDelayAt(point[0]));
      count++;
    }
  });
  return sum / Math.max(1, count);
}

export function measureMask(
  taps: ComplexTaps,
  specification: Specification,
  designPoints: readonly number[],
  { onProgress }: ProgressOptions,
): MaskFigures {
  const { lengths, pass, stop, phaseAt, rate } = specification;
  const points = designPoints.map((count) => (lengths.length < 3 ? 4 * count : count));
  const grid = new FrequencyGrid(lengths, points);
  const point = new Float64Array(lengths.length);
  const figures = { passbandRipple: 0, stopbandRipple: 0, phaseError: 0, peakGain: 0 };
  grid.inspect(taps, (re, im, start) => {
    onProgress?.(start / grid.size);
    for (let k = 0; k < re.length; k++) {
      const gain = Math.sqrt(re[k] * re[k] + im[k] * im[k]);
      figures.peakGain = Math.max(figures.peakGain, gain);
      grid.locate(start + k, point);
      if (gain > figures.stopbandRipple && covers(stop, point)) figures.stopbandRipple = gain;
      if (!covers(pass, point)) continue;
      const turns = (Math.atan2(im[k], re[k]) - phaseAt(point)) / (2 * Math.PI);
      figures.passbandRipple = Math.max(figures.passbandRipple, Math.abs(gain - 1));
      figures.phaseError = Math.max(figures.phaseError, 2 * Math.PI * Math.abs(turns - Math.round(turns)));
    }
  });
  if (lengths.length > 1) return figures;
  const inUnits = (cycles: number): number => Number(cycles.toFixed(12)) * rate + 0;
  const bandsOf = (shapes: Shape[], gain: number, ripple: number): Band[] =>
    shapes.flatMap(spansOf).map(([from, to]) => ({ from: inUnits(from), to: inUnits(to), gain, ripple }));
  return {
    ...figures,
    groupDelayError: groupDelayErrorOf(taps, grid, specification),
    bands: [...bandsOf(pass, 1, figures.passbandRipple), ...bandsOf(stop, 0, figures.stopbandRipple)],
  };
}
