import { analyticSignal, DataError, type DataInput, type Like, type WarningOptions } from "@subband/core";
import { checkChoice, checkInteger, checkNumber, refuse, toNdArray } from "@subband/core/internal";
import { fromDyadic, roundHalfToEven } from "../networks/fixed-point.js";
import { FLOATS, INTEGERS, startNetwork } from "../networks/run-network.js";
import {
  runOutputs,
  streamOutputs,
  type RealOutputs,
  type SeveralOutputs,
  type StreamingOutputs,
} from "../networks/several-outputs.js";
import { branchesOf, branchNetwork, cosOfQuarters, MAX_HILBERT_ORDER, quarterTurnsOf } from "./branches.js";

export const HILBERT_METHODS = ["folded", "shift-add", "fft"] as const;

export interface FractionalHilbertFilterOptions extends WarningOptions {
  /** 1 to 201. Default 18. The delay is half of it. */
  order?: number;
  /** The phase lag in quarter turns. Default 1. */
  alpha?: number;
  /** If given, alpha moves linearly to this, from the first sample to the last. */
  alphaEnd?: number;
  /** Default "folded". "shift-add" is the same in exact integers; "fft" is the ideal circular transform, with no delay. */
  method?: (typeof HILBERT_METHODS)[number];
  /** For "shift-add": the fraction bits that the input is rounded to, 1 to 32. Default 16. */
  inputBits?: number;
}

export interface StreamingFractionalHilbertOptions extends FractionalHilbertFilterOptions {
  /** Needed with `alphaEnd`: the samples that the sweep takes. Alpha then stays at its end. */
  length?: number;
}

type Output = "out" | "cosBranch" | "sinBranch";

/** Big integers are made for this many samples at a time. */
const INTEGER_RUN = 4096;

function foldedBranches(order: number): () => RealOutputs {
  const network = branchNetwork(branchesOf(order), "folded");
  return () => {
    const run = startNetwork(network, FLOATS);
    return (x) => run([x]);
  };
}

function shiftAddBranches(order: number, inputBits: number): () => RealOutputs {
  const branches = branchesOf(order);
  const network = branchNetwork(branches, "shift-add");
  const toInteger = (sample: number): bigint => {
    if (Math.abs(sample) < 1e100) return BigInt(roundHalfToEven(sample * 2 ** inputBits));
    throw new DataError(`method shift-add needs finite samples below 1e100, got ${sample}`);
  };
  const toFloat = (value: bigint): number => fromDyadic(value, inputBits + branches.bits + 1);
  return () => {
    const run = startNetwork(network, INTEGERS);
    return (x) => {
      const results = network.outputs.map(() => new Float64Array(x.length));
      for (let start = 0; start < x.length; start += INTEGER_RUN) {
        const integers = Array.from(x.subarray(start, start + INTEGER_RUN), toInteger);
        run([integers]).forEach((values, k) => results[k].set(values.map(toFloat), start));
      }
      return results;
    };
  };
}

// The caller has already warned of samples that are not finite.
const idealBranches = (): RealOutputs => (x) => [x, analyticSignal(x, { onWarning: () => undefined }).im];

function prepare(options: FractionalHilbertFilterOptions, length: number): SeveralOutputs<Output> {
  const method = checkChoice("method", options.method ?? "folded", HILBERT_METHODS);
  const order = checkInteger("order", options.order ?? 18, { min: 1, max: MAX_HILBERT_ORDER });
  const inputBits = checkInteger("inputBits", options.inputBits ?? 16, { min: 1, max: 32 });
  const alpha = checkNumber("alpha", options.alpha ?? 1);
  const sweep = checkNumber("alphaEnd", options.alphaEnd ?? alpha) - alpha;
  if (!Number.isFinite(sweep)) refuse("alphaEnd", "a finite distance from alpha", options.alphaEnd);
  const first = quarterTurnsOf(alpha, method === "fft" ? 0 : order);
  const startBranches =
    method === "fft" ? idealBranches : method === "folded" ? foldedBranches(order) : shiftAddBranches(order, inputBits);
  const start = (): RealOutputs => {
    const branches = startBranches();
    let [done, cos, sin] = [0, cosOfQuarters(first), cosOfQuarters(first - 1)];
    return (x) => {
      const [cosBranch, sinBranch] = branches(x);
      const out = new Float64Array(x.length);
      for (let i = 0; i < out.length; i++, done++) {
        if (sweep !== 0 && done > 0 && done < length) {
          const turns = first + sweep * (done / (length - 1));
          cos = cosOfQuarters(turns);
          sin = cosOfQuarters(turns - 1);
        }
        out[i] = cos * cosBranch[i] + sin * sinBranch[i];
      }
      return [out, cosBranch, sinBranch];
    };
  };
  return { names: ["out", "cosBranch", "sinBranch"], start, delay: order / 2 };
}

/**
 * Turns the phase of every positive frequency back by `alpha` quarter turns, along the last axis. `out` mixes two
 * branches that do not depend on alpha, so a sweep leaves no transient.
 * @example fractionalHilbertFilter([1, 0, -1, 0], { method: "fft" }).out // 0, 1, 0, -1
 */
export function fractionalHilbertFilter<T extends DataInput>(
  x: T,
  options: FractionalHilbertFilterOptions = {},
): Record<Output, Like<T>> {
  return runOutputs(x, prepare(options, toNdArray(x).shape.at(-1) ?? 0), options);
}

/** {@link fractionalHilbertFilter} in blocks. */
export function createFractionalHilbertFilter(
  options: StreamingFractionalHilbertOptions = {},
): StreamingOutputs<Output> {
  const { method, alphaEnd, length } = options;
  if (method === "fft") refuse("method", "folded or shift-add in a stream, since fft needs the whole signal", method);
  if (alphaEnd !== undefined && length === undefined) refuse("length", "given with alphaEnd in a stream", length);
  return streamOutputs(prepare(options, checkInteger("length", length ?? 0, { min: 0 })), options);
}
