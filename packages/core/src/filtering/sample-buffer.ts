import { readerOf } from "../kernels/polyphase.js";

/** The recent part of a stream, addressed by each sample's index in the whole. Appending costs O(1) a sample. */
export class SampleBuffer {
  /** How many samples there have been. */
  end = 0;
  private data = new Float64Array(0);
  /** The index of `data[0]`. */
  private origin = 0;
  private needed = 0;

  append(x: ArrayLike<number>): void {
    if (this.end + x.length - this.origin > this.data.length) {
      const kept = this.data.subarray(this.needed - this.origin, this.end - this.origin);
      if (2 * kept.length + x.length > this.data.length) this.data = new Float64Array(3 * kept.length + x.length);
      this.data.set(kept);
      this.origin = this.needed;
    }
    this.data.set(x, this.end - this.origin);
    this.end += x.length;
  }

  /** Promises that no sample before `index` will be read again. */
  forget(index: number): void {
    this.needed = Math.max(this.needed, Math.min(index, this.end));
  }

  /** Fills `target` from sample `start` on, with zeros before the first sample and after the latest. */
  readonly read = (target: Float32Array | Float64Array, start: number): void =>
    readerOf([this.data.subarray(0, this.end - this.origin)], this.origin)(target, start);
}
