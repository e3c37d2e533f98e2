// The response of N-D taps on a finer grid, a line at a time. Most of the padded array is 0 on the way in and is dropped
// on the way out, so lines that hold nothing are never transformed and the whole grid is never stored.
import { planFft, sizeOf } from "@subband/core/internal";
import type { ComplexTaps } from "../nyquist/complex-taps.js";

/** Sees the values along the last axis that start at flat index `start`, and may change them. */
export type LineVisitor = (re: Float64Array, im: Float64Array, start: number) => void;

const zeros = (size: number): ComplexTaps => ({ re: new Float64Array(size), im: new Float64Array(size) });

export class FrequencyGrid {
  readonly size: number;
  /** Stage a has its first a axes transformed. Stage 0 holds taps. */
  private readonly stages: ComplexTaps[];
  private readonly line: ComplexTaps;

  constructor(
    private readonly lengths: readonly number[],
    readonly points: readonly number[],
  ) {
    this.size = sizeOf(points);
    this.stages = lengths.map((_, axis) => zeros(sizeOf(points.slice(0, axis)) * sizeOf(lengths.slice(axis))));
    this.line = zeros(Math.max(...points));
  }

  /** Writes the frequencies of a flat index to `point`, in cycles per sample from -0.5 up to 0.5. */
  locate(index: number, point: Float64Array): Float64Array {
    for (let axis = point.length - 1, rest = index; axis >= 0; axis--) {
      const count = this.points[axis];
      const bin = rest % count;
      point[axis] = (2 * bin < count ? bin : bin - count) / count;
      rest = (rest - bin) / count;
    }
    return point;
  }

  /** Shows the response of `taps` to `visit`, in the order of the flat index. */
  inspect(taps: ComplexTaps, visit: LineVisitor): void {
    this.sweep(taps, visit, false);
  }

  /** The taps that come nearest to the response as `visit` leaves it. */
  reshape(taps: ComplexTaps, visit: LineVisitor): ComplexTaps {
    this.sweep(taps, visit, true);
    for (let axis = this.lengths.length - 2; axis >= 0; axis--) this.transformAxis(axis, true);
    const { re, im } = this.stages[0];
    return { re: re.map((value) => value / this.size), im: im.map((value) => value / this.size) };
  }

  private sweep(taps: ComplexTaps, visit: LineVisitor, back: boolean): void {
    const last = this.lengths.length - 1;
    this.stages[0].re.set(taps.re);
    this.stages[0].im.set(taps.im);
    for (let axis = 0; axis < last; axis++) this.transformAxis(axis, false);
    const [length, count, stage] = [this.lengths[last], this.points[last], this.stages[last]];
    const [re, im] = [this.line.re.subarray(0, count), this.line.im.subarray(0, count)];
    const transform = planFft(count);
    for (let row = 0; row * length < stage.re.length; row++) {
      this.load(stage, row * length, 1, length, count);
      transform(re, im);
      visit(re, im, row * count);
      if (!back) continue;
      transform(im, re);
      this.store(stage, row * length, 1, length);
    }
  }

  private transformAxis(axis: number, inverse: boolean): void {
    const count = this.points[axis];
    const [from, to] = inverse ? [axis + 1, axis] : [axis, axis + 1];
    const [read, written] = inverse ? [count, this.lengths[axis]] : [this.lengths[axis], count];
    const stride = sizeOf(this.lengths.slice(axis + 1));
    const blocks = sizeOf(this.points.slice(0, axis));
    const [re, im] = [this.line.re.subarray(0, count), this.line.im.subarray(0, count)];
    const transform = planFft(count);
    for (let block = 0; block < blocks; block++) {
      for (let offset = 0; offset < stride; offset++) {
        this.load(this.stages[from], block * read * stride + offset, stride, read, count);
        if (inverse) transform(im, re);
        else transform(re, im);
        this.store(this.stages[to], block * written * stride + offset, stride, written);
      }
    }
  }

  private load(source: ComplexTaps, start: number, stride: number, length: number, padded: number): void {
    const { re, im } = this.line;
    for (let i = 0; i < length; i++) {
      re[i] = source.re[start + i * stride];
      im[i] = source.im[start + i * stride];
    }
    re.fill(0, length, padded);
    im.fill(0, length, padded);
  }

  private store(target: ComplexTaps, start: number, stride: number, length: number): void {
    const { re, im } = this.line;
    for (let i = 0; i < length; i++) {
      target.re[start + i * stride] = re[i];
      target.im[start + i * stride] = im[i];
    }
  }
}
