// Causal filters with several named outputs, each as long as the input.
import { DataError, type Data, type DataInput, type Like, type RealArray, type WarningOptions } from "@subband/core";
import { allocate, checkAxis, like, precisionOf, toNdArray, toPrecision, watchNonFinite } from "@subband/core/internal";
import { NON_FINITE_SPREAD } from "./network-filter.js";

/** A filter with several outputs, in blocks of any size. Each block comes back at its own length. */
export interface StreamingOutputs<Name extends string> {
  process<T extends DataInput>(block: T): Record<Name, Like<T>>;
  /** Ends the input and resets. Nothing is held back, so the outputs are empty. */
  flush(): Record<Name, Data>;
  reset(): void;
  /** In samples. */
  readonly delay: number;
}

/** From the next real samples to the outputs, in the order of their names. */
export type RealOutputs = (x: RealArray) => ArrayLike<number>[];

export interface SeveralOutputs<Name extends string> {
  names: readonly Name[];
  start: () => RealOutputs;
  delay: number;
}

function named<Name extends string, T extends DataInput>(
  names: readonly Name[],
  x: T,
  shape: number[],
  re: RealArray[],
  im?: RealArray[],
): Record<Name, Like<T>> {
  const entries = names.map((name, k) => [name, like(x, { shape: [...shape], re: re[k], ...(im && { im: im[k] }) })]);
  return Object.fromEntries(entries) as Record<Name, Like<T>>;
}

/** Along the last axis. */
export function runOutputs<Name extends string, T extends DataInput>(
  x: T,
  { names, start }: SeveralOutputs<Name>,
  options: WarningOptions,
): Record<Name, Like<T>> {
  const array = toNdArray(x);
  const length = array.shape[checkAxis(-1, array.shape)];
  watchNonFinite(options, NON_FINITE_SPREAD)(array);
  const runPart = (part: RealArray): RealArray[] => {
    const results = names.map(() => allocate(part.length, precisionOf(part)));
    for (let row = 0; row < part.length; row += length)
      start()(part.subarray(row, row + length)).forEach((values, k) => results[k].set(values, row));
    return results;
  };
  return named(names, x, array.shape, runPart(array.re), array.im && runPart(array.im));
}

export function streamOutputs<Name extends string>(
  { names, start, delay }: SeveralOutputs<Name>,
  options: WarningOptions,
): StreamingOutputs<Name> {
  let state:
    { re: RealOutputs; im?: RealOutputs; watch: ReturnType<typeof watchNonFinite>; empty: DataInput } | undefined;
  const process: StreamingOutputs<Name>["process"] = (block) => {
    const { shape, re, im } = toNdArray(block);
    if (shape.length !== 1) throw new DataError(`a block must be 1-D, got ${shape.join(" x ")}`);
    state ??= {
      re: start(),
      im: im && start(),
      watch: watchNonFinite(options, NON_FINITE_SPREAD),
      empty: like(block, { shape: [0], re: re.slice(0, 0), im: im?.slice(0, 0) }),
    };
    if (!im !== !state.im) throw new DataError("blocks must be all real or all complex; call reset() between signals");
    const runPart = (run: RealOutputs, part: RealArray): RealArray[] =>
      run(part).map((values) => toPrecision(values, precisionOf(part)));
    const outputs = named(names, block, shape, runPart(state.re, re), im && state.im && runPart(state.im, im));
    state.watch({ re, im });
    return outputs;
  };
  return {
    delay,
    process,
    flush() {
      const outputs = process(state?.empty ?? []);
      state = undefined;
      return outputs;
    },
    reset() {
      state = undefined;
    },
  };
}
