import { DataError, type BankInput, type DataInput, type NdArray, type Precision } from "@subband/core";
import type { WarningOptions } from "@subband/core";
import { planFft, precisionOf, toNdArray, toPrecision, watchNonFinite } from "@subband/core/internal";
import type { ComplexTaps } from "@subband/design/internal";
import { mapItems } from "../channelizer/map-items.js";
import { carriersOfBank, complexZeros, type Carriers } from "./carriers.js";

export interface VsbOptions extends WarningOptions {
  /** From `vsbBank`. */
  bank: BankInput;
}

/** Multiplexing or demultiplexing in blocks of any size, whose pieces join to the one-shot result. */
export interface VsbStream {
  process(block: DataInput): NdArray;
  /** Ends the input, returns what is left, and resets. */
  flush(): NdArray;
  reset(): void;
  /** 0: the pulse of symbol s starts at sample s bands / 2, and comes back as symbol s. */
  readonly delay: number;
}

export const VSB_SPREAD = "it spoils every carrier within the prototype's length of it";

/** Adds the pulses of `count` symbol times to `out`. */
function addPulses({ bands, length, passes }: Carriers, symbols: NdArray["re"], count: number, out: ComplexTaps): void {
  const transform = planFft(bands);
  const { re, im } = complexZeros(bands);
  const { re: outRe, im: outIm } = out;
  for (const { window, factors } of passes) {
    const { re: windowRe, im: windowIm } = window;
    for (let s = 0; s < count; s++) {
      for (let k = 0; k < bands; k++) {
        re[k] = factors.re[k] * symbols[k * count + s];
        im[k] = factors.im[k] * symbols[k * count + s];
      }
      transform(im, re);
      for (let n = 0, r = 0, at = (s * bands) / 2; n < length; n++, at++) {
        outRe[at] += windowRe[n] * re[r] - windowIm[n] * im[r];
        outIm[at] += windowRe[n] * im[r] + windowIm[n] * re[r];
        if (++r === bands) r = 0;
      }
    }
  }
}

export function multiplexerFor(carriers: Carriers, options: WarningOptions): VsbStream {
  const { bands, length } = carriers;
  let tail = complexZeros(0);
  let precision: Precision = "float64";
  let watch = watchNonFinite(options, VSB_SPREAD);
  const head = ({ re, im }: ComplexTaps, count: number): NdArray => ({
    shape: [count],
    re: toPrecision(re.slice(0, count), precision),
    im: toPrecision(im.slice(0, count), precision),
  });
  const reset = (): void => {
    [tail, precision, watch] = [complexZeros(0), "float64", watchNonFinite(options, VSB_SPREAD)];
  };
  return {
    delay: 0,
    reset,
    process(block) {
      const symbols = toNdArray(block);
      if (symbols.im) throw new DataError("a VSB bank carries real symbols, got complex ones");
      if (symbols.shape.length !== 2 || symbols.shape[0] !== bands) {
        throw new DataError(
          `the symbols must be ${bands} rows, one for each carrier, got ${symbols.shape.join(" x ")}`,
        );
      }
      watch(symbols);
      precision = precisionOf(symbols);
      const count = symbols.shape[1];
      if (count === 0) return head(tail, 0);
      const finished = (count * bands) / 2;
      const out = complexZeros(finished + length - bands / 2);
      out.re.set(tail.re);
      out.im.set(tail.im);
      addPulses(carriers, symbols.re, count, out);
      tail = { re: out.re.slice(finished), im: out.im.slice(finished) };
      return head(out, finished);
    },
    flush() {
      const rest = head(tail, tail.re.length);
      reset();
      return rest;
    },
  };
}

/** {@link vsbMultiplex} in blocks of `[bands, symbols]`. */
export function createVsbMultiplexer(options: VsbOptions): VsbStream {
  return multiplexerFor(carriersOfBank(options.bank), options);
}

/**
 * Packs real symbols `[bands, S]` into one complex signal of (S - 1) bands / 2 + length samples, by one FFT and one
 * polyphase filter for each symbol time.
 * @example vsbMultiplex(randomSymbols({ carriers: 8, length: 100 }), { bank: vsbBank() }).shape // 484
 */
export function vsbMultiplex(symbols: DataInput, options: VsbOptions): Required<NdArray> {
  return mapItems(toNdArray(symbols), 2, createVsbMultiplexer(options)) as Required<NdArray>;
}
