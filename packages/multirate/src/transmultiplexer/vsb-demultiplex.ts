import { DataError, type DataInput, type NdArray, type Precision, type WarningOptions } from "@subband/core";
import { allocate, planFft, precisionOf, toNdArray, toPrecision, watchNonFinite } from "@subband/core/internal";
import type { ComplexTaps } from "@subband/design/internal";
import { mapItems } from "../channelizer/map-items.js";
import { carriersOfBank, complexZeros, type Carriers } from "./carriers.js";
import { VSB_SPREAD, type VsbOptions, type VsbStream } from "./vsb-multiplex.js";

/** The symbol times whose whole pulse lies within `samples`. */
export function symbolCount({ bands, length }: Carriers, samples: number): number {
  return Math.max(0, Math.floor((samples - length) / (bands / 2)) + 1);
}

/** The real part of the correlation with each transmit filter, as a row for each carrier. */
export function correlate(carriers: Carriers, { re: signalRe, im: signalIm }: ComplexTaps): Float64Array {
  const { bands, length, passes } = carriers;
  const count = symbolCount(carriers, signalRe.length);
  const symbols = new Float64Array(bands * count);
  const transform = planFft(bands);
  const { re, im } = complexZeros(bands);
  for (const { window, factors } of passes) {
    const { re: windowRe, im: windowIm } = window;
    for (let s = 0; s < count; s++) {
      const start = (s * bands) / 2;
      for (let r = 0; r < bands; r++) {
        let real = 0;
        let imaginary = 0;
        for (let n = r; n < length; n += bands) {
          real += windowRe[n] * signalRe[start + n] + windowIm[n] * signalIm[start + n];
          imaginary += windowRe[n] * signalIm[start + n] - windowIm[n] * signalRe[start + n];
        }
        re[r] = real;
        im[r] = imaginary;
      }
      transform(re, im);
      for (let k = 0; k < bands; k++) symbols[k * count + s] += factors.re[k] * re[k] + factors.im[k] * im[k];
    }
  }
  return symbols;
}

export function demultiplexerFor(carriers: Carriers, options: WarningOptions): VsbStream {
  const { bands } = carriers;
  let pending = complexZeros(0);
  let precision: Precision = "float64";
  let watch = watchNonFinite(options, VSB_SPREAD);
  const reset = (): void => {
    [pending, precision, watch] = [complexZeros(0), "float64", watchNonFinite(options, VSB_SPREAD)];
  };
  return {
    delay: 0,
    reset,
    process(block) {
      const x = toNdArray(block);
      if (x.shape.length !== 1) throw new DataError(`a block must be 1-D, got ${x.shape.join(" x ")}`);
      watch(x);
      precision = precisionOf(x);
      const joined = complexZeros(pending.re.length + x.re.length);
      for (const part of ["re", "im"] as const) {
        joined[part].set(pending[part]);
        joined[part].set(x[part] ?? [], pending[part].length);
      }
      const count = symbolCount(carriers, joined.re.length);
      pending = { re: joined.re.slice((count * bands) / 2), im: joined.im.slice((count * bands) / 2) };
      return { shape: [bands, count], re: toPrecision(correlate(carriers, joined), precision) };
    },
    flush() {
      const rest = { shape: [bands, 0], re: allocate(0, precision) };
      reset();
      return rest;
    },
  };
}

/** {@link vsbDemultiplex} in blocks. Each symbol comes as soon as its pulse has ended. */
export function createVsbDemultiplexer(options: VsbOptions): VsbStream {
  return demultiplexerFor(carriersOfBank(options.bank), options);
}

/**
 * The symbols `[bands, S]` of a multiplexed signal, as soft values. Column s is symbol s.
 * @example vsbDemultiplex(vsbMultiplex(symbols, { bank }), { bank }) // symbols, to within the bank's `sirDb`
 */
export function vsbDemultiplex(x: DataInput, options: VsbOptions): NdArray {
  return mapItems(toNdArray(x), 1, createVsbDemultiplexer(options));
}
