// The squared error that a bank leaves in one part of the data, for each goal.
import type { BankDesign, Data, NdArray, Transform, TreesDesign } from "@subband/core";
import { extendArray, toNdArray } from "@subband/core/internal";
import { bandsOf } from "../bands/band-access.js";
import { subbandCode } from "../coding/subband-code.js";
import { denoise } from "../denoise/denoise.js";
import { dualTree, inverseDualTree } from "../dual-tree/dual-tree.js";
import { dwt, idwt } from "../dwt/dwt.js";
import { nTreeDwt, nTreeIdwt } from "../n-tree/n-tree-dwt.js";
import { iswt, swt } from "../stationary/swt.js";
import type { Entrant } from "./entrants.js";
import { cut } from "./parts.js";

export interface Setup {
  design: BankDesign | TreesDesign;
  transform: Entrant["transform"];
  levels: number;
}

/** As many as `denoise` uses. */
export const SHIFTED_TREES = 4;
/** They take every remainder of 8, and spread over those of 64. */
const SHIFTS = [0, 11, 22, 33, 44, 55, 66, 77];
/** The parts are short, and the banks have been checked. */
const QUIET = { onWarning: () => undefined };

export const bandCountOf = (design: Setup["design"]): number => (design.kind === "bank" ? design.analysis.length : 2);

function squaredDistance(a: NdArray, b: NdArray): number {
  let sum = 0;
  for (let i = 0; i < a.re.length; i++) sum += (a.re[i] - b.re[i]) ** 2;
  return sum;
}

/** A bank of more than two bands may need other sides. The part is then mirrored out to them, at the same bits per sample. */
export function codingError(part: NdArray, { design, levels }: Setup, bitRate: number): number {
  const period = bandCountOf(design) ** levels;
  const start = part.shape.map(() => 0);
  const padded = extendArray(
    part,
    start,
    part.shape.map((side) => (period - (side % period)) % period),
    "symmetric",
  );
  const { out } = subbandCode(padded, { bank: design as BankDesign, levels, bitRate, ...QUIET });
  return squaredDistance(part, cut(toNdArray(out), { start, shape: part.shape }));
}

export function denoisingError(
  part: NdArray,
  noisy: NdArray,
  { design, transform, levels }: Setup,
  sigma: number,
): number {
  return squaredDistance(part, toNdArray(denoise(noisy, { bank: design, transform, levels, sigma, ...QUIET })));
}

/** Circularly, along every axis of a 1-D or 2-D array. */
function shifted({ shape, re }: NdArray, by: number): NdArray {
  const width = shape[shape.length - 1];
  const rows = re.length / width;
  const [across, down] = [width, rows].map((side) => ((by % side) + side) % side);
  const out = new Float64Array(re.length);
  for (let row = 0; row < rows; row++) {
    const [line, to] = [re.subarray(row * width, (row + 1) * width), ((row + down) % rows) * width];
    out.set(line.subarray(0, width - across), to + across);
    out.set(line.subarray(width - across), to);
  }
  return { shape, re: out };
}

function withoutOddLevels(x: NdArray, { design, transform, levels }: Setup): Data {
  const cleared = <T extends Transform>(coefficients: T): T => {
    for (const [name, { re, im }] of bandsOf(coefficients)) {
      if (!/^detail\d*[13579]$/.test(name)) continue;
      re.fill(0);
      im?.fill(0);
    }
    return coefficients;
  };
  const options = { bank: design as BankDesign, levels, ...QUIET };
  switch (transform) {
    case "dwt":
      return idwt(cleared(dwt(x, { ...options, mode: "periodization" })), QUIET);
    case "swt":
      return iswt(cleared(swt(x, options)), QUIET);
    case "dual-tree":
      return inverseDualTree(cleared(dualTree(x, { ...options, bank: design as TreesDesign })), QUIET);
    case "n-tree-dwt":
      return nTreeIdwt(cleared(nTreeDwt(x, { ...options, trees: SHIFTED_TREES })), QUIET);
  }
}

/** With every second level removed, no aliasing cancels. This is the part of the result that then depends on a shift. */
export function shiftError(part: NdArray, setup: Setup): number {
  const results = SHIFTS.map((by) => shifted(toNdArray(withoutOddLevels(shifted(part, by), setup)), -by));
  const mean = new Float64Array(part.re.length);
  for (const { re } of results) for (let i = 0; i < mean.length; i++) mean[i] += re[i] / SHIFTS.length;
  return results.reduce((sum, result) => sum + squaredDistance(result, { ...part, re: mean }), 0) / SHIFTS.length;
}
