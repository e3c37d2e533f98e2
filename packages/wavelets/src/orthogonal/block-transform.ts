import type { BankDesign, Designed } from "@subband/core";
import { checkChoice, checkInteger, designRecord, dot, findRoot } from "@subband/core/internal";
import { paraunitaryBank } from "../banks/build-bank.js";
import { codingGain } from "../measures/coding-gain.js";
import { checkRho } from "../measures/source-model.js";

export const BLOCK_TRANSFORMS = ["dct", "klt"] as const;

export interface BlockTransformOptions {
  /** "dct" (the default) is the orthonormal DCT-II; "klt" is the best block transform for `rho`. */
  type?: (typeof BLOCK_TRANSFORMS)[number];
  /** 2 to 64. Default 8. */
  bands?: number;
  /** The correlation of neighbouring samples, between 0 and 1. Default 0.95. */
  rho?: number;
}

export interface BlockTransformReport {
  codingGain: number;
}

function unitCosine(length: number, angleAt: (n: number) => number): Float64Array {
  const row = Float64Array.from({ length }, (_, n) => Math.cos(angleAt(n)));
  const norm = Math.sqrt(dot(row, row));
  return row.map((tap) => tap / norm);
}

export function dctRows(size: number): Float64Array[] {
  return Array.from({ length: size }, (_, k) =>
    unitCosine(size, (n) => (Math.PI * ((k * (2 * n + 1)) % (4 * size))) / (2 * size)),
  );
}

/**
 * The eigenvectors of rho^|i - j|, by falling eigenvalue. Its inverse is tridiagonal, so they are sampled cosines: those
 * that would go on as v[-1] = rho v[0], and are symmetric or antisymmetric.
 */
function kltRows(size: number, rho: number): Float64Array[] {
  const phaseAt = (w: number): number => Math.atan2((1 - rho) * Math.cos(w / 2), (1 + rho) * Math.sin(w / 2));
  return Array.from({ length: size }, (_, k) => {
    const w = findRoot((trial) => size * trial - 2 * phaseAt(trial) - k * Math.PI, 0, Math.PI);
    return unitCosine(size, (n) => w * (n + 0.5) - phaseAt(w));
  });
}

/**
 * The DCT or KLT of M points as a bank of M filters. `dwt` then transforms the blocks that start at 0, M, 2M, ...
 * @example blockTransform({ type: "dct", bands: 8 }).report.codingGain // 7.63
 */
export function blockTransform(
  options: BlockTransformOptions = {},
): Designed<BankDesign<number[]>, BlockTransformReport> {
  const type = checkChoice("type", options.type ?? "dct", BLOCK_TRANSFORMS);
  const bands = checkInteger("bands", options.bands ?? 8, { min: 2, max: 64 });
  const rho = checkRho(options.rho);
  const bank = paraunitaryBank(type === "dct" ? dctRows(bands) : kltRows(bands, rho));
  const report = { codingGain: codingGain({ bank, rho }).codingGain };
  return { ...bank, ...designRecord("block-transform", { type, bands, rho }, report) };
}
