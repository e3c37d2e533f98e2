// The last stage: reads an oversampled signal at evenly spaced positions between its samples.
import type { RealArray } from "@subband/core";
import { aligned, lazyKernel, type Kernel, type SampleReader } from "@subband/core/internal";
import { binary } from "../generated/interpolate.js";
import { times, timesRoundedUp, type Ratio } from "./ratio.js";
import type { Stage } from "./stage.js";

export interface Interpolation {
  /** Output m lies at input `start` + m `step`. */
  start: number;
  step: Ratio;
  /** The samples that each output reads: a multiple of 4. */
  span: number;
  /** A sample's weight, by its distance from the output's position. */
  weight: (distance: number) => number;
  /** If the positions have too long a period, the weights are cubics over this many pieces of a sample. */
  pieces: number;
}

type Periodic = (...addresses: [number, number, number, number, number, number, number]) => void;
type Curved = (...values: [number, number, number, number, number, number, number, number, number]) => void;
type Exports = Record<`periodic${32 | 64}`, Periodic> & Record<`curved${32 | 64}`, Curved>;

const loadKernel = /* @__PURE__ */ lazyKernel<Exports>(binary);
/** The most positions between two samples that get exact weights of their own. */
const MAX_PHASES = 1024;
const GROUP = 4;
const TILE = 1024;

/** The cubic through values at 0, 1/3, 2/3 and 1, from its constant up. */
function cubicThrough([a, b, c, d]: number[]): number[] {
  return [
    a,
    (-11 * a + 18 * b - 9 * c + 2 * d) / 2,
    (9 * (2 * a - 5 * b + 4 * c - d)) / 2,
    (9 * (-a + 3 * b - 3 * c + d)) / 2,
  ];
}

export class Interpolator implements Stage {
  private readonly periodic: boolean;
  /** For each phase or piece, for each power of the position within it, `span` coefficients. */
  private readonly rows: number[][][];
  /** Outputs after which the positions repeat, in whole groups. */
  private readonly period: number;
  private readonly tables = new Map<number, Uint8Array>();

  constructor(private readonly setting: Interpolation) {
    const { step, span, weight, pieces } = setting;
    const weightsAt = (fraction: number): number[] =>
      Array.from({ length: span }, (_, i) => weight(i + 1 - span / 2 - fraction));
    this.periodic = step.denominator <= MAX_PHASES;
    this.period = step.denominator * ([1, 2].find((count) => (count * step.denominator) % GROUP === 0) ?? GROUP);
    // One piece more, for a position that rounds up to the next sample.
    this.rows = Array.from({ length: this.periodic ? step.denominator : pieces + 1 }, (_, index) => {
      if (this.periodic) return [weightsAt(index / step.denominator)];
      const nodes = [0, 1, 2, 3].map((node) => weightsAt((index + node / 3) / pieces));
      const cubics = nodes[0].map((_, i) => cubicThrough(nodes.map((weights) => weights[i])));
      return nodes.map((_, power) => cubics.map((cubic) => cubic[power]));
    });
  }

  ready(inputs: number): number {
    const { start, span, step } = this.setting;
    const reach = Math.max(0, inputs - span / 2 - start);
    return timesRoundedUp(reach, { numerator: step.denominator, denominator: step.numerator });
  }

  earliest(output: number): number {
    const { start, span, step } = this.setting;
    return start + times(output, step).whole + 1 - span / 2;
  }

  run(read: SampleReader, first: number, out: RealArray): void {
    const kernel = loadKernel();
    if (kernel) this.runKernel(kernel, read, first, out);
    else this.runPlain(read, first, out);
  }

  private runKernel(kernel: Kernel<Exports>, read: SampleReader, first: number, out: RealArray): void {
    const { step, span, pieces } = this.setting;
    const width = out.BYTES_PER_ELEMENT;
    const bits = width === 4 ? 32 : 64;
    const table = this.tables.get(width) ?? this.layOut(width);
    this.tables.set(width, table);
    const output = aligned(table.length);
    const input = output + TILE * width;
    const reach = (count: number): number => Math.ceil((count * step.numerator) / step.denominator) + span + 1;
    const buffer = kernel.reserve(input + reach(TILE) * width);
    if (kernel.resident !== table) new Uint8Array(buffer).set(table);
    kernel.resident = table;
    const memory = width === 4 ? new Float32Array(buffer) : new Float64Array(buffer);
    const offsets = new Uint32Array(table.buffer);
    const stride = times(1, step);
    const advance = this.periodic ? times(this.period, step).whole * width : 0;

    for (let from = first - (first % GROUP); from < first + out.length; from += TILE) {
      const count = Math.min(TILE, first + out.length - from);
      read(memory.subarray(input / width, input / width + reach(count)), this.earliest(from));
      const end = output + count * width;
      if (this.periodic) {
        const group = ((from % this.period) * table.length) / this.period;
        const periodStart = input - offsets[group / 4];
        kernel.exports[`periodic${bits}`](group, table.length, span * width, periodStart, advance, output, end);
      } else {
        const phase = times(from, step).remainder;
        kernel.exports[`curved${bits}`](
          pieces,
          span * width,
          input,
          phase,
          stride.whole * width,
          stride.remainder,
          step.denominator,
          output,
          end,
        );
      }
      const skipped = Math.max(0, first - from);
      out.set(memory.subarray(output / width + skipped, end / width), from + skipped - first);
    }
  }

  /** The table as the kernel reads it: four rows at a time, a vector of each in turn. */
  private layOut(width: number): Uint8Array {
    const { step, span } = this.setting;
    const lanes = 16 / width;
    const header = this.periodic ? lanes : 0;
    const groups = this.periodic ? this.period / GROUP : this.rows.length;
    const values = new (width === 4 ? Float32Array : Float64Array)(groups * (header + GROUP * span));
    const offsets = new Uint32Array(values.buffer);
    for (let group = 0, at = 0; group < groups; group++, at += header + GROUP * span) {
      for (let member = 0; member < GROUP; member++) {
        const position = this.periodic ? times(GROUP * group + member, step) : undefined;
        if (position) offsets[(at * width) / 4 + member] = position.whole * width;
        const row = position ? this.rows[position.remainder][0] : this.rows[group][member];
        for (let i = 0; i < span; i++)
          values[at + header + GROUP * (i - (i % lanes)) + member * lanes + (i % lanes)] = row[i];
      }
    }
    return new Uint8Array(values.buffer);
  }

  /** The kernel's twin. */
  private runPlain(read: SampleReader, first: number, out: RealArray): void {
    const { step, span, pieces } = this.setting;
    for (let done = 0; done < out.length; done += TILE) {
      const count = Math.min(TILE, out.length - done);
      const start = this.earliest(first + done);
      const x = new Float64Array(this.earliest(first + done + count) - start + span);
      read(x, start);
      for (let m = done, at = 0, phase = times(first + done, step).remainder; m < done + count; m++) {
        const position = this.periodic ? phase : (phase * pieces) / step.denominator;
        let value = 0;
        for (const row of this.rows[Math.floor(position)].toReversed()) {
          value *= position % 1;
          for (let i = 0; i < span; i++) value += row[i] * x[at + i];
        }
        out[m] = value;
        at += Math.floor((phase + step.numerator) / step.denominator);
        phase = (phase + step.numerator) % step.denominator;
      }
    }
  }
}
