import { allocate, precisionOf, type Precision, type RealArray } from "../arrays/data.js";
import { runConvolution, type ConvolutionMethod } from "../kernels/convolution.js";
import { readerOf, type PolyphaseFilter } from "../kernels/polyphase.js";

/** A streaming operation on real samples, from which the complex and N-D forms are built. */
export interface RealStream {
  process(x: RealArray): RealArray;
  /** The outputs that are still due once the input has ended. The stream is not used again. */
  flush(precision: Precision): RealArray;
}

/** The length of the full convolution. */
export function upfirdnLength(inputLength: number, tapCount: number, up: number, down: number): number {
  return inputLength === 0 ? 0 : Math.floor(((inputLength - 1) * up + tapCount - 1) / down) + 1;
}

/** Up, filter and down from rest. `process` returns each output as soon as its last input is there. */
export class PolyphaseStream implements RealStream {
  private history: RealArray = new Float64Array(0);
  private consumed = 0;
  private produced = 0;

  constructor(
    private readonly filter: PolyphaseFilter,
    private readonly method: ConvolutionMethod = "direct",
  ) {}

  process(x: RealArray): RealArray {
    const { taps, up, down } = this.filter;
    const read = readerOf([this.history, x], this.consumed - this.history.length);
    this.consumed += x.length;
    const out = allocate(
      upfirdnLength(this.consumed, Math.min(up, taps.length), up, down) - this.produced,
      precisionOf(x),
    );
    runConvolution(this.filter, read, this.produced, out, this.method);
    this.produced += out.length;
    this.history = new Float64Array(Math.ceil(taps.length / up));
    read(this.history, this.consumed - this.history.length);
    return out;
  }

  flush(precision: Precision): RealArray {
    const { taps, up, down } = this.filter;
    const out = allocate(upfirdnLength(this.consumed, taps.length, up, down) - this.produced, precision);
    const read = readerOf([this.history], this.consumed - this.history.length);
    runConvolution(this.filter, read, this.produced, out, this.method);
    return out;
  }
}
