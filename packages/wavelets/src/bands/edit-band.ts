import { DataError, type Data, type DataInput, type NdArray, type Transform } from "@subband/core";
import { allocate, checkNumber, precisionOf, toData, toNdArray } from "@subband/core/internal";
import { checkTransform } from "../levels/read-levels.js";
import { copyOf, findBand, rowOf } from "./band-access.js";

export interface BandOptions {
  /** The name of one of the transform's arrays. Default "detail1". */
  band?: string;
  /** One index of the band's leading axis, such as 2 for an image's diagonal detail. Default: all of the band. */
  row?: number;
}

export interface ScaleBandOptions extends BandOptions {
  gain: number;
}

/**
 * A copy of one band of any transform's result.
 * @example pickBand(dwt(image), { band: "detail2", row: 0 })
 */
export function pickBand(transform: Transform, { band = "detail1", row }: BandOptions = {}): Data {
  return toData(copyOf(rowOf(findBand(checkTransform(transform), band), row)));
}

function edited<T extends Transform>(
  transform: T,
  { band = "detail1", row }: BandOptions,
  complex: boolean,
  edit: (part: NdArray) => void,
): T {
  const copy = copyOf(findBand(checkTransform(transform), band));
  if (complex) copy.im ??= allocate(copy.re.length, precisionOf(copy));
  edit(rowOf(copy, row));
  return { ...transform, [band]: toData(copy) };
}

/** The transform with other values, of the same shape, in one band. The other bands are shared, not copied. */
export function replaceBand<T extends Transform>(transform: T, replacement: DataInput, options: BandOptions = {}): T {
  const values = toNdArray(replacement);
  return edited(transform, options, values.im !== undefined, ({ shape, re, im }) => {
    if (shape.join() !== values.shape.join()) {
      throw new DataError(
        `the band is ${shape.join(" x ")} values, but the replacement is ${values.shape.join(" x ")}`,
      );
    }
    re.set(values.re);
    if (values.im) im?.set(values.im);
    else im?.fill(0);
  });
}

/**
 * The transform with one band multiplied by `gain`.
 * @example idwt(scaleBand(dwt(x), { band: "approx", gain: 0 })) // x without its trend
 */
export function scaleBand<T extends Transform>(transform: T, options: ScaleBandOptions): T {
  const gain = checkNumber("gain", options.gain);
  return edited(transform, options, false, ({ re, im }) => {
    for (const part of im ? [re, im] : [re]) for (let i = 0; i < part.length; i++) part[i] *= gain;
  });
}
