// Runs a network from rest, a tile of samples at a time: each step is one short loop over the tile.
import { roundHalfToEven } from "./fixed-point.js";
import type { Network, Step, Wire } from "./network.js";

interface Samples<T> {
  [index: number]: T;
  readonly length: number;
  copyWithin(target: number, start: number, end: number): unknown;
}

export interface Arithmetic<T, V extends Samples<T>> {
  zeros: (length: number) => V;
  /** Writes `count` results of `step` at `to`, from the operands at `a` and `b`. */
  apply: (step: Step, memory: V, to: number, a: number, b: number, count: number) => void;
}

export const FLOATS: Arithmetic<number, Float64Array> = {
  zeros: (length) => new Float64Array(length),
  apply({ kind, value }, memory, to, a, b, count) {
    if (kind === "add") for (let i = 0; i < count; i++) memory[to + i] = memory[a + i] + memory[b + i];
    else if (kind === "subtract") for (let i = 0; i < count; i++) memory[to + i] = memory[a + i] - memory[b + i];
    else if (kind === "round") for (let i = 0; i < count; i++) memory[to + i] = roundHalfToEven(memory[a + i]);
    else {
      const factor = kind === "multiply" ? value : 2 ** value;
      for (let i = 0; i < count; i++) memory[to + i] = factor * memory[a + i];
    }
  },
};

/** Exact at any size. It has adders and left shifts only. */
export const INTEGERS: Arithmetic<bigint, bigint[]> = {
  zeros: (length) => new Array<bigint>(length).fill(0n),
  apply({ kind, value }, memory, to, a, b, count) {
    if (kind === "add") for (let i = 0; i < count; i++) memory[to + i] = memory[a + i] + memory[b + i];
    else if (kind === "subtract") for (let i = 0; i < count; i++) memory[to + i] = memory[a + i] - memory[b + i];
    else if (kind === "shift") for (let i = 0, by = BigInt(value); i < count; i++) memory[to + i] = memory[a + i] << by;
    else throw new TypeError(`an integer network cannot ${kind}`);
  },
};

/** The values of all steps for one tile, kept near the size of a second-level cache. */
const WORKING_VALUES = 2 ** 16;

/** A function from the next samples of each input, equally many, to those of each output. */
export function startNetwork<T, V extends Samples<T>>(
  { inputs, steps, outputs }: Network,
  { zeros, apply }: Arithmetic<T, V>,
): (blocks: ArrayLike<T>[]) => V[] {
  const sources = 1 + inputs.length + steps.length;
  const tile = Math.min(512, Math.max(32, Math.floor(WORKING_VALUES / sources)));
  const history = new Int32Array(sources);
  for (const { source, lag } of [...outputs, ...steps.flatMap(({ a, b }) => [a, b])])
    history[source] = Math.max(history[source], lag);
  // Each source has its history, then its tile; a delay is only an earlier address.
  let size = 0;
  const starts = history.map((kept) => (size += kept + tile) - tile);
  const delayed = starts.map((_, source) => source).filter((source) => history[source] > 0);
  const memory = zeros(size);
  const at = ({ source, lag }: Wire): number => starts[source] - lag;

  return (blocks) => {
    const { length } = blocks[0];
    const results = outputs.map(() => zeros(length));
    for (let done = 0; done < length; done += tile) {
      const count = Math.min(tile, length - done);
      blocks.forEach((block, k) => {
        for (let i = 0, to = at(inputs[k]); i < count; i++) memory[to + i] = block[done + i];
      });
      steps.forEach((step, k) => apply(step, memory, starts[1 + inputs.length + k], at(step.a), at(step.b), count));
      results.forEach((result, k) => {
        for (let i = 0, from = at(outputs[k]); i < count; i++) result[done + i] = memory[from + i];
      });
      for (const source of delayed) {
        const oldest = starts[source] - history[source];
        memory.copyWithin(oldest, oldest + count, starts[source] + count);
      }
    }
    return results;
  };
}
