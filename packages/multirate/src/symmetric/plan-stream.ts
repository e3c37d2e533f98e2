import type { Precision, RealArray } from "@subband/core";
import { allocate, precisionOf, SampleBuffer, upfirdnLength, type RealStream } from "@subband/core/internal";
import { runJob } from "./jobs.js";
import type { Plan } from "./plan.js";

/** Samples at the faster side of one pass over the jobs, so that they stay in the cache. */
const TILE_SAMPLES = 8192;

/** Runs a plan from rest. Every block is computed once, as soon as its last input is there. */
export class PlanStream implements RealStream {
  private readonly input = new SampleBuffer();
  /** The latest input that a block reads. */
  private readonly top: number;
  /** How many outputs before its own first one a block may still add to. */
  private readonly behind: number;
  private blocks = 0;
  private produced = 0;
  /** The outputs from number `produced - behind` on, whole or partly summed. */
  private sums = new Float64Array(0);

  constructor(private readonly plan: Plan) {
    this.top = plan.jobs.reduce((top, job) => Math.max(top, job.top), 0);
    this.behind = plan.jobs.reduce(
      (most, job) => (job.kind === "butterfly" ? Math.max(most, -job.output, -job.partner) : most),
      0,
    );
  }

  process(x: RealArray): RealArray {
    const { up, down } = this.plan;
    this.input.append(x);
    const blocks = Math.max(0, Math.ceil((this.input.end - this.top) / down));
    return this.advance(blocks, Math.min(this.outputLength(), Math.max(0, blocks * up - this.behind)), precisionOf(x));
  }

  flush(precision: Precision): RealArray {
    const end = this.outputLength();
    return this.advance(Math.max(this.blocks, Math.ceil((end + this.behind) / this.plan.up)), end, precision);
  }

  private outputLength(): number {
    return upfirdnLength(this.input.end, this.plan.length, this.plan.up, this.plan.down);
  }

  /** Runs the blocks up to `blocks`, and returns the outputs up to `end`. */
  private advance(blocks: number, end: number, precision: Precision): RealArray {
    const { jobs, up, down, length } = this.plan;
    const out = allocate(end - this.produced, precision);
    if (blocks === this.blocks && out.length === 0) return out;
    // An interpolator's products reach a filter's length ahead; a padded phase reaches back less than twice its own.
    const [ahead, history] = [down === 1 ? length : 0, 2 * Math.ceil(length / up)];
    const y = new Float64Array(this.behind + blocks * up + ahead - this.produced);
    y.set(this.sums);
    const tile = Math.min(blocks - this.blocks, Math.ceil(Math.max(TILE_SAMPLES, length) / Math.max(up, down)));
    const x = new Float64Array(history + tile * down);
    for (let block = this.blocks; block < blocks; block += tile) {
      this.input.read(x, block * down - history);
      const yStart = this.behind + block * up - this.produced;
      for (const job of jobs)
        runJob(job, { count: Math.min(tile, blocks - block), x, xStart: history, down, y, yStart, up });
    }
    this.input.forget(blocks * down - history);
    out.set(y.subarray(this.behind, this.behind + out.length));
    [this.blocks, this.produced, this.sums] = [blocks, end, y.slice(out.length)];
    return out;
  }
}
