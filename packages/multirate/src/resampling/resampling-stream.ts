import type { Precision, RealArray } from "@subband/core";
import {
  allocate,
  precisionOf,
  readerOf,
  toPrecision,
  type RealStream,
  type SampleReader,
} from "@subband/core/internal";
import type { Plan } from "./plan.js";
import { timesRoundedUp } from "./ratio.js";

/** Long blocks go through all stages in pieces, which stay in the cache. */
const PIECE = 65536;

/** The part of a stage's input that it still needs, in a buffer that is used again and again. */
class Backlog {
  private start = 0;
  /** How many samples have arrived in all. */
  end = 0;

  constructor(private values: RealArray) {}

  /** Forgets the samples before `earliest`, and returns the room for those up to `end`. */
  extend(earliest: number, end: number): RealArray {
    const start = Math.max(this.start, Math.min(earliest, this.end));
    const kept = this.values.subarray(start - this.start, this.end - this.start);
    if (end - start > this.values.length) this.values = allocate(Math.ceil(1.125 * (end - start)), precisionOf(kept));
    this.values.set(kept);
    this.start = start;
    this.end = end;
    return this.values.subarray(kept.length, end - start);
  }

  reader(): SampleReader {
    return readerOf([this.values.subarray(0, this.end - this.start)], this.start);
  }
}

/** Runs a plan over real samples. It returns each output as soon as its last input is there. */
export class ResamplingStream implements RealStream {
  /** The input of each stage. The first block sets their precision. */
  private backlogs: Backlog[] = [];
  private precision: Precision = "float64";
  private consumed = 0;
  private produced = 0;

  constructor(private readonly plan: Plan) {}

  process(x: RealArray): RealArray {
    const out = allocate(this.readyAfter(this.consumed + x.length) - this.produced, precisionOf(x));
    this.feed(x, out);
    return out;
  }

  /** Ends the input with `x`. A whole signal needs only this call, and so no copy to join two results. */
  finish(x: RealArray): RealArray {
    const first = this.produced;
    const out = allocate(timesRoundedUp(this.consumed + x.length, this.plan.ratio) - first, precisionOf(x));
    this.feed(x, out);
    this.advance("total", out.subarray(this.produced - first));
    return out;
  }

  flush(precision: Precision): RealArray {
    return this.finish(allocate(0, precision));
  }

  private readyAfter(inputs: number): number {
    return this.plan.last.ready(this.plan.filters.reduce((count, stage) => stage.ready(count), inputs));
  }

  private feed(x: RealArray, out: RealArray): void {
    const { filters, last, allowsFloat32 } = this.plan;
    if (this.consumed === 0) {
      this.precision = allowsFloat32 ? precisionOf(x) : "float64";
      this.backlogs = [...filters, last].map(() => new Backlog(allocate(0, this.precision)));
    }
    const first = this.produced;
    for (let at = 0; at < x.length; at += PIECE) {
      const piece = x.subarray(at, at + PIECE);
      this.consumed += piece.length;
      this.extend(0, this.consumed).set(piece);
      this.advance("ready", out.subarray(this.produced - first, this.readyAfter(this.consumed) - first));
    }
  }

  private extend(index: number, end: number): RealArray {
    const { filters, last } = this.plan;
    const earliest =
      index < filters.length ? filters[index].earliest(this.backlogs[index + 1].end) : last.earliest(this.produced);
    return this.backlogs[index].extend(earliest, end);
  }

  private advance(upTo: "ready" | "total", out: RealArray): void {
    const { filters, last } = this.plan;
    for (const [index, stage] of filters.entries()) {
      const input = this.backlogs[index];
      const first = this.backlogs[index + 1].end;
      stage.run(input.reader(), first, this.extend(index + 1, stage[upTo](input.end)));
    }
    const work = toPrecision(out, this.precision);
    last.run(this.backlogs[filters.length].reader(), this.produced, work);
    if (work !== out) out.set(work);
    this.produced += out.length;
  }
}
