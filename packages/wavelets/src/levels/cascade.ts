import type { NdArray } from "@subband/core";
import { extensionOf } from "../axis/extension.js";
import { filterAndDecimate } from "../axis/filter-axis.js";
import { energyOf } from "../bands/band-access.js";
import type { BandFilter } from "../banks/band-filter.js";

/** The single filter and decimation that each band of each level amounts to, given each level's filters, lowpass first. */
export function equivalentFilters(levels: readonly (readonly BandFilter[])[]): BandFilter[][] {
  let lowpass: BandFilter = { re: Float64Array.of(1), origin: 0, decimation: 1 };
  return levels.map((filters) => {
    const { re, im, origin, decimation: dilation } = lowpass;
    const responses = filterAndDecimate(
      { shape: [re.length], re, im },
      filters.map((filter) => ({ ...filter, origin: 0, decimation: 1 })),
      filters.map((filter) => re.length + (filter.re.length - 1) * dilation),
      { axis: 0, extension: extensionOf("zero"), dilation },
    );
    const equivalents = responses.map((response: NdArray, band) => ({
      re: response.re as Float64Array,
      im: response.im as Float64Array | undefined,
      origin: origin + filters[band].origin * dilation,
      decimation: dilation * filters[band].decimation,
    }));
    lowpass = equivalents[0];
    return equivalents;
  });
}

/** The norms of the {@link equivalentFilters}, by level and then band. */
export function cascadeNorms(levels: readonly (readonly BandFilter[])[]): number[][] {
  return equivalentFilters(levels).map((filters) =>
    filters.map((filter) => Math.sqrt(energyOf({ ...filter, shape: [filter.re.length] }))),
  );
}
