// The dual tree along one axis. Filters are listed by tree, then level, then band.
import type { NdArray } from "@subband/core";
import { mergePeriodic, splitPeriodic } from "../axis/periodic-step.js";
import type { BandFilter } from "../banks/band-filter.js";
import { scaled } from "../banks/real-filters.js";
import { imaginaryOf } from "../levels/periodic.js";
import { stack, unstack } from "../levels/stack.js";

export interface TreeLevels {
  /** The trees lie along a leading axis. */
  approx: NdArray;
  /** By level, the finest first, and then by wavelet band. */
  bands: NdArray[][];
}

/** A coefficient is y_0 - j y_1, so the second tree's wavelet filters take that sign. */
function signed(filters: BandFilter[], tree: number): BandFilter[] {
  return filters.map((filter, band) => (tree === 1 && band > 0 ? scaled(filter, -1) : filter));
}

export function analyzeLine(x: NdArray, filters: BandFilter[][][]): TreeLevels {
  let lows = [x, x];
  const bands = filters[0].map((_, level) => {
    const [first, second] = lows.map((low, tree) => splitPeriodic(low, signed(filters[tree][level], tree), 0));
    lows = [first[0], second[0]];
    return first.slice(1).map((band, i) => ({ ...band, im: second[i + 1].re }));
  });
  return { approx: stack(lows), bands };
}

export function synthesizeLine({ approx, bands }: TreeLevels, filters: BandFilter[][][]): NdArray {
  let lows = unstack(approx);
  const partsOf = (level: number, tree: number): NdArray[] => [
    lows[tree],
    ...bands[level].map((band) => ({ shape: band.shape, re: tree === 0 ? band.re : imaginaryOf(band) })),
  ];
  for (let level = bands.length - 1; level > 0; level--) {
    lows = lows.map((_, tree) => mergePeriodic(partsOf(level, tree), signed(filters[tree][level], tree), 0));
  }
  return mergePeriodic([...partsOf(0, 0), ...partsOf(0, 1)], [...filters[0][0], ...signed(filters[1][0], 1)], 0);
}
