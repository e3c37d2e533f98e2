import { centreOf, type BandFilter } from "../banks/band-filter.js";

/** Value i lies at input sample `offset + i * step`. */
export interface Timing {
  offset: number;
  step: number;
}

/** The timing of what `filters` make of an array. Filters that share an array share their mean centre. */
export function timingAfter({ offset, step }: Timing, filters: readonly BandFilter[], dilation = 1): Timing {
  const centre = filters.reduce((sum, filter) => sum + centreOf(filter), 0) / filters.length;
  return { offset: offset - step * dilation * centre, step: step * filters[0].decimation };
}

/**
 * The timing of `approx` and each `detail<j>` along the last of `dimensions` axes. `growth` is the factor by which
 * the taps move apart at each level.
 */
export function octaveTiming(
  filters: readonly BandFilter[],
  levels: number,
  axes: number[],
  dimensions: number,
  growth = 1,
): Record<string, Timing> {
  const timing: Record<string, Timing> = {};
  const moves = axes.includes(dimensions - 1);
  let approx = { offset: 0, step: 1 };
  for (let level = 1; level <= levels; level++) {
    const dilation = growth ** (level - 1);
    timing[`detail${level}`] = moves ? timingAfter(approx, filters.slice(1), dilation) : approx;
    if (moves) approx = timingAfter(approx, filters.slice(0, 1), dilation);
  }
  return { ...timing, approx };
}
