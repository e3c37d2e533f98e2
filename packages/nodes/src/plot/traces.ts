// Samples for plotting, wherever they are kept, with their extremes over any stretch at little cost.
import type { RealArray, Signal, StreamInfo } from "@subband/core";
import { segmentsOf, streamInfoOf } from "@subband/graph-runtime/graph";

/** Samples to a bucket, and buckets to one of the next level. */
const FAN = 64;

/** The least and greatest value of each bucket, on ever coarser levels, built as the samples come. */
export class Extremes {
  private readonly levels: { values: Float64Array; count: number }[] = [];
  private low = Infinity;
  private high = -Infinity;
  private filled = 0;

  constructor(
    /** Samples to a bucket of the finest level. */
    readonly bucket = FAN,
  ) {}

  add(samples: RealArray): this {
    for (let at = 0; at < samples.length;) {
      const end = Math.min(samples.length, at + this.bucket - this.filled);
      let { low, high } = this;
      for (let i = at; i < end; i++) {
        const value = samples[i];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      this.filled = (this.filled + end - at) % this.bucket;
      if (this.filled === 0) this.push(0, low, high);
      this.low = this.filled === 0 ? Infinity : low;
      this.high = this.filled === 0 ? -Infinity : high;
      at = end;
    }
    return this;
  }

  /** Over the buckets `from` up to `to`, the unfinished last one included. */
  over(from: number, to: number): [low: number, high: number] {
    const count = this.levels.at(0)?.count ?? 0;
    let [low, high] = to > count ? [this.low, this.high] : [Infinity, -Infinity];
    for (let at = from; at < Math.min(to, count);) {
      let [level, size] = [0, 1];
      while (at % (size * FAN) === 0 && at + size * FAN <= Math.min(to, count)) [level, size] = [level + 1, size * FAN];
      low = Math.min(low, this.levels[level].values[(2 * at) / size]);
      high = Math.max(high, this.levels[level].values[(2 * at) / size + 1]);
      at += size;
    }
    return [low, high];
  }

  private push(index: number, low: number, high: number): void {
    const level = (this.levels[index] ??= { values: new Float64Array(2 * FAN), count: 0 });
    if (2 * level.count === level.values.length) {
      const larger = new Float64Array(2 * level.values.length);
      larger.set(level.values);
      level.values = larger;
    }
    level.values[2 * level.count] = low;
    level.values[2 * level.count + 1] = high;
    if (++level.count % FAN !== 0) return;
    const last = level.values.subarray(2 * (level.count - FAN), 2 * level.count);
    this.push(
      index + 1,
      Math.min(...last.filter((_, i) => i % 2 === 0)),
      Math.max(...last.filter((_, i) => i % 2 === 1)),
    );
  }
}

/** One real row of samples. */
export interface Trace {
  length: number;
  read(start: number, end: number): RealArray;
  extremes(): Extremes;
}

/** A record to plot: per segment, a trace for each row's real and imaginary part. */
export interface Recording {
  kind: "recording";
  segments: { info: StreamInfo; rows: { re: Trace; im?: Trace }[] }[];
}

export function traceOf(samples: RealArray): Trace {
  let extremes: Extremes | undefined;
  return {
    length: samples.length,
    read: (start, end) => samples.subarray(start, end),
    extremes: () => (extremes ??= new Extremes().add(samples)),
  };
}

const recordings = new WeakMap<Signal | Signal[], Recording>();

/** Kept with the signal, so that each zoom finds the extremes ready. */
export function recordingOf(record: Signal | Signal[]): Recording {
  const known = recordings.get(record);
  if (known) return known;
  const segments = segmentsOf(record).map((signal) => {
    const info = streamInfoOf(signal);
    const length = info.length ?? 0;
    const row = (part: RealArray, i: number): Trace => traceOf(part.subarray(i * length, (i + 1) * length));
    const count = signal.shape.slice(0, -1).reduce((size, side) => size * side, 1);
    return {
      info,
      rows: Array.from({ length: count }, (_, i) => ({ re: row(signal.re, i), im: signal.im && row(signal.im, i) })),
    };
  });
  const recording: Recording = { kind: "recording", segments };
  recordings.set(record, recording);
  return recording;
}
