import { filter as applyFilter, type Data, type FilterInput, type IirDesign, type RateOptions } from "@subband/core";
import { checkInteger, isIir, refuse } from "@subband/core/internal";
import { stabilityOf } from "./poles-zeros.js";
import { rateFor, stagesOf } from "./stages.js";

export interface TimeResponseOptions extends RateOptions {
  /** In samples. Default: a FIR filter's length, or until an IIR filter has died away to a millionth, at most 2^20. */
  length?: number;
}

function ring(design: IirDesign, length: number): Float64Array {
  return applyFilter(new Float64Array(length).fill(1, 0, 1), { filter: design, onWarning: () => undefined });
}

function ringOut(design: IirDesign): Float64Array {
  const stages = stagesOf(design);
  const { poleRadius, stable } = stabilityOf(stages);
  const perNeper = 1 / Math.abs(Math.log(poleRadius));
  if (!stable) return ring(design, Math.ceil(Math.min(256, 3 + 20 * perNeper)));
  const samples = ring(
    design,
    Math.ceil(Math.min(2 ** 20, (20 + 2 * stages.length) * perNeper + 2 * stages.length + 1)),
  );
  const peak = samples.reduce((top, value) => Math.max(top, Math.abs(value)), 0);
  return samples.slice(0, samples.findLastIndex((value) => Math.abs(value) >= 1e-6 * peak) + 1);
}

function respond(
  filter: FilterInput,
  options: TimeResponseOptions,
  finish: (part: Float64Array) => Float64Array,
): Data {
  const stages = stagesOf(filter);
  rateFor(filter, options);
  const asked =
    options.length === undefined ? undefined : checkInteger("length", options.length, { min: 1, max: 2 ** 26 });
  if (isIir(filter)) {
    const samples = finish(asked === undefined ? ringOut(filter) : ring(filter, asked));
    const overflow = samples.findIndex((value) => !Number.isFinite(value));
    if (overflow >= 0) refuse("length", `at most ${overflow}, where this unstable filter overflows`, samples.length);
    return samples;
  }
  const { re, im } = stages[0].numerator;
  const length = asked ?? re.length;
  const fitted = (part: Float64Array): Float64Array => finish(Float64Array.from({ length }, (_, n) => part.at(n) ?? 0));
  return im ? { shape: [length], re: fitted(re), im: fitted(im) } : fitted(re);
}

/**
 * A 1-D filter's output for a single 1, from rest.
 * @example impulseResponse({ kind: "iir", sos: [[1, 0, 0, 1, -0.5, 0]] }, { length: 3 }) // 1, 0.5, 0.25
 */
export function impulseResponse(filter: FilterInput, options: TimeResponseOptions = {}): Data {
  return respond(filter, options, (part) => part);
}

/**
 * A 1-D filter's output for a constant 1, from rest.
 * @example stepResponse([0.25, 0.5, 0.25]) // 0.25, 0.75, 1
 */
export function stepResponse(filter: FilterInput, options: TimeResponseOptions = {}): Data {
  return respond(filter, options, (part) => {
    let sum = 0;
    return part.map((value) => (sum += value));
  });
}
