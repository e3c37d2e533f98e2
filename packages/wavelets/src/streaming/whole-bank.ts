import { DataError, type Data, type DataInput, type NdArray } from "@subband/core";
import { toNdArray } from "@subband/core/internal";
import { dwt } from "../dwt/dwt.js";
import { detailBands } from "../levels/read-levels.js";
import { stack } from "../levels/stack.js";
import { createSynthesisBank, type AnalysisBankOptions, type SynthesisBankOptions } from "./bank-stream.js";

/**
 * What `createAnalysisBank` gives for a whole signal: one row per band.
 * @example analysisBank([1, 1, 3, 3], { bank: "haar" }).shape // [2, 2]
 */
export function analysisBank(x: DataInput, { bank, onWarning }: AnalysisBankOptions = {}): NdArray {
  const { shape } = toNdArray(x);
  if (shape.length !== 1) throw new DataError(`analysisBank takes a 1-D signal, got ${shape.join(" x ")}; use dwt`);
  const transform = dwt(x, { bank, onWarning, levels: 1, mode: "zero" });
  const [approx, detail] = [toNdArray(transform.approx), toNdArray(transform.detail1)];
  return stack([approx, ...detailBands(detail, 1, detail.re.length / approx.re.length, approx.shape)]);
}

/** The inverse of {@link analysisBank}. */
export function synthesisBank(bands: DataInput, options: SynthesisBankOptions = {}): Data {
  return createSynthesisBank(options).process(bands);
}
