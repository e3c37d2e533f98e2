import type { RealArray } from "../arrays/data.js";
import type { Line } from "../arrays/lines.js";
import { DataError } from "../errors/errors.js";
import { warn } from "../errors/feedback.js";
import type { Frames } from "./frames.js";
import { fitWindow, powerFrames, powerScale, type PowerOptions } from "./power.js";

export interface WelchResult {
  frequency: Float64Array;
  power: Float64Array;
  frames: number;
}

const CHUNK = 16384;

/** Welch's average of periodograms (1967), over samples that come in blocks. It holds little more than one frame. */
export class WelchAverage {
  private readonly frames: Frames;
  private readonly sums: Float64Array;
  private readonly held: RealArray[];
  private heldCount = 0;
  private averaged = 0;
  private spoiled = 0;
  private framedSegment = false;
  /** Of the segments that were too short for a frame. */
  private short: { count: number; longest?: Line } = { count: 0 };

  constructor(
    private readonly options: PowerOptions,
    private readonly complex: boolean,
  ) {
    this.frames = powerFrames(options, complex);
    this.sums = new Float64Array(this.frames.bins);
    this.held = Array.from({ length: complex ? 2 : 1 }, () => new Float64Array(this.frames.length + CHUNK));
  }

  add({ re, im }: Line): void {
    const { length, hop } = this.frames;
    for (let at = 0; at < re.length; at += CHUNK) {
      this.held[0].set(re.subarray(at, at + CHUNK), this.heldCount);
      if (im) this.held[1].set(im.subarray(at, at + CHUNK), this.heldCount);
      this.heldCount += Math.min(CHUNK, re.length - at);
      let start = 0;
      for (; start + length <= this.heldCount; start += hop) this.addFrame(start);
      if (start > 0) for (const part of this.held) part.copyWithin(0, start, this.heldCount);
      this.heldCount -= start;
    }
  }

  /** Marks a gap, which no frame crosses. */
  endSegment(): void {
    if (!this.framedSegment && this.heldCount > 0) {
      this.short.count++;
      const [re, im] = this.held.map((part) => part.slice(0, this.heldCount));
      if (re.length > (this.short.longest?.re.length ?? 0)) this.short.longest = { re, im };
    }
    this.heldCount = 0;
    this.framedSegment = false;
  }

  finish(): WelchResult {
    this.endSegment();
    const { count, longest = { re: new Float64Array(0) } } = this.short;
    const framed = this.averaged + this.spoiled > 0;
    const leftOut = framed ? count : count - 1;
    if (leftOut > 0) warn(this.options, `segments shorter than the window are left out: ${leftOut}`);
    if (!framed) {
      const whole = new WelchAverage(fitWindow(this.options, longest.re.length), this.complex);
      whole.add(longest);
      return whole.finish();
    }
    if (this.averaged === 0)
      throw new DataError("every frame holds a sample that is not finite, so there is no spectrum");
    const scale = powerScale(this.frames, this.options);
    const power = this.sums.map((sum, bin) => scale(sum / this.averaged, bin));
    return { frequency: this.frames.frequencies(), power, frames: this.averaged };
  }

  private addFrame(start: number): void {
    const { sums, frames } = this;
    const { re, im } = frames.transform({ re: this.held[0], im: this.held.at(1) }, start);
    this.framedSegment = true;
    // The bin at 0 Hz is the sum of the frame.
    if (!Number.isFinite(re[frames.negativeBins] + im[frames.negativeBins])) {
      this.spoiled++;
      return;
    }
    for (let k = 0; k < sums.length; k++) sums[k] += re[k] * re[k] + im[k] * im[k];
    this.averaged++;
  }
}

export const WELCH_SKIPS = "frames that hold one are left out";
