// One level along an axis whose length is a multiple of every decimation, with the filters' origins as they are.
import type { NdArray } from "@subband/core";
import type { BandFilter } from "../banks/band-filter.js";
import { extensionOf } from "./extension.js";
import { expandAndFilter, filterAndDecimate, type Destination } from "./filter-axis.js";
import { unclearedArrays } from "./uncleared.js";

export function splitPeriodic(x: NdArray, filters: BandFilter[], axis: number, into?: Destination): NdArray[] {
  const lengths = filters.map(({ decimation }) => x.shape[axis] / decimation);
  return filterAndDecimate(
    x,
    filters,
    lengths,
    { axis, extension: extensionOf("periodic") },
    into ?? unclearedArrays(x),
  );
}

export function mergePeriodic(bands: NdArray[], filters: BandFilter[], axis: number): NdArray {
  const length = bands[0].shape[axis] * filters[0].decimation;
  const options = { axis, extension: extensionOf("periodic") };
  return expandAndFilter(bands, filters, length, options, unclearedArrays(bands[0]));
}
