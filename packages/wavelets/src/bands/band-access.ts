// Finding the bands of any transform's result.
import { DataError, ParameterError, type NdArray, type Transform } from "@subband/core";
import { arraysOf, checkInteger, toNdArray } from "@subband/core/internal";
import { unstack } from "../levels/stack.js";

/** Arrays that describe the others, and hold no coefficients. */
const DESCRIPTIONS = ["shape", "sampleRate", "frequencies", "grid", "shifts"];

export function bandsOf(transform: Transform): [name: string, band: NdArray][] {
  return arraysOf(transform).flatMap(([name, array]) =>
    DESCRIPTIONS.includes(name) ? [] : [[name, toNdArray(array)]],
  );
}

/** `parameter` is what an error blames. */
export function findBand(transform: Transform, name: unknown, parameter = "band"): NdArray {
  const bands = bandsOf(transform);
  const found = bands.find(([known]) => known === name);
  if (found) return found[1];
  const names = bands.map(([known]) => known);
  const shown = names.length > 20 ? [...names.slice(0, 19), `and ${names.length - 19} more`] : names;
  throw new ParameterError(parameter, `there is no band ${JSON.stringify(name)}; there are ${shown.join(", ")}`);
}

/** A view of one index of the first axis, or all of the band. */
export function rowOf(band: NdArray, row: number | undefined): NdArray {
  if (row === undefined) return band;
  if (band.shape.length < 2)
    throw new ParameterError("row", `row ${row} was asked for, but the band is 1-D and has no rows`);
  return unstack(band)[checkInteger("row", row, { min: 0, max: band.shape[0] - 1 })];
}

/** The orientations or sub-bands that an array holds along its leading axis, or else the array alone. */
export function rowsOf(band: NdArray, { shape }: Transform): NdArray[] {
  return band.shape.length > (shape?.length ?? 1) ? unstack(band) : [band];
}

export function copyOf({ shape, re, im }: NdArray): NdArray {
  return im ? { shape, re: re.slice(), im: im.slice() } : { shape, re: re.slice() };
}

/** The sum of squared magnitudes. */
export function energyOf({ re, im }: NdArray): number {
  let energy = 0;
  for (const part of im ? [re, im] : [re]) for (let i = 0; i < part.length; i++) energy += part[i] * part[i];
  return energy;
}

export function checkFinite(x: NdArray, purpose: string): NdArray {
  for (const part of x.im ? [x.re, x.im] : [x.re]) {
    for (let i = 0; i < part.length; i++) {
      if (!Number.isFinite(part[i])) throw new DataError(`sample ${i} is ${part[i]}; ${purpose} needs finite samples`);
    }
  }
  return x;
}
