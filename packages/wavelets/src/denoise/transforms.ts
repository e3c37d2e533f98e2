// The transforms that denoise can work in. One more entry in the table makes one more choice.
import type { BankInput, Data, NdArray, Transform, TreesDesign } from "@subband/core";
import { toNdArray } from "@subband/core/internal";
import { padBy } from "../axis/pad.js";
import { checkReconstruction, resolveBank, type Bank } from "../banks/resolve-bank.js";
import { uniformBank } from "../banks/uniform-bank.js";
import { dwt, idwt } from "../dwt/dwt.js";
import { cascadeNorms } from "../levels/cascade.js";
import { levelsOrUsual } from "../levels/checks.js";
import { iswt, swt } from "../stationary/swt.js";
import { dualTreeDomain, nonredundantDomain, nTreeDomain, realDilationDomain } from "./periodic-domains.js";

export interface DenoiseRequest {
  shape: number[];
  /** Checked, and counted from 0. */
  axes: number[];
  /** As the user gave them. */
  bank?: BankInput | TreesDesign;
  levels?: number;
  onWarning?: (message: string) => void;
}

/** A transform that is set up for one shape. Noise is estimated from the last row of its `detail1`. */
export interface DenoiseDomain {
  forward(x: NdArray): Transform;
  inverse(coefficients: Transform): Data;
  /** The rms magnitude that white noise of rms 1 has in one row of a band. */
  noiseGain(band: string, row: number): number;
  /** False if that row does not suit the estimate, which is then made with `dwt`. */
  estimatesNoise?: boolean;
}

const QUIET = { onWarning: () => undefined };

function separableGain(bank: Bank, levels: number, axes: number[]): DenoiseDomain["noiseGain"] {
  const norms = cascadeNorms(Array.from({ length: levels }, () => bank.analysis));
  return (band, row) => {
    const level = norms[Number(band.slice("detail".length)) - 1];
    return axes.reduce((gain, _, i) => gain * level[Math.floor((row + 1) / level.length ** i) % level.length], 1);
  };
}

function chooseBank(request: DenoiseRequest): { bank: Bank; levels: number } {
  const { shape, axes } = request;
  const bank = resolveBank((request.bank as BankInput | undefined) ?? (axes.length === 1 ? "sym4" : "db2"));
  checkReconstruction(bank, "synthesis", request);
  return { bank, levels: levelsOrUsual(request.levels, shape, axes, bank, [6, 4][axes.length - 1] ?? 2) };
}

function stationary(request: DenoiseRequest): DenoiseDomain {
  const { shape, axes } = request;
  const { bank, levels } = chooseBank(request);
  // A mirrored margin keeps the jump between the two ends, which a periodic transform sees, out of the result.
  const reach = Math.ceil((bank.span * bank.analysis[0].decimation ** (levels - 1)) / 2);
  const margins = shape.map((length, axis) => (axes.includes(axis) ? Math.min(reach, Math.ceil(length / 2)) : 0));
  return {
    forward: (x) => swt(padBy(x, margins), { bank: bank.stored, levels, axes, ...QUIET }),
    inverse: (coefficients) =>
      padBy(
        toNdArray(iswt(coefficients, QUIET)),
        margins.map((margin) => -margin),
      ),
    noiseGain: separableGain(bank, levels, axes),
  };
}

function decimated(request: DenoiseRequest): DenoiseDomain {
  const { bank, levels } = chooseBank(request);
  return {
    forward: (x) => dwt(x, { bank: bank.stored, levels, axes: request.axes, ...QUIET }),
    inverse: (coefficients) => idwt(coefficients, QUIET),
    noiseGain: separableGain(uniformBank(bank), levels, request.axes),
  };
}

export const DENOISE_TRANSFORMS = {
  swt: stationary,
  dwt: decimated,
  "dual-tree": dualTreeDomain,
  "n-tree-dwt": nTreeDomain,
  "nonredundant-complex-dwt": nonredundantDomain,
  "real-dilation-dwt": realDilationDomain,
} satisfies Record<string, (request: DenoiseRequest) => DenoiseDomain>;

export type DenoiseTransform = keyof typeof DENOISE_TRANSFORMS;

export function denoiseTransformNames(): DenoiseTransform[] {
  return Object.keys(DENOISE_TRANSFORMS) as DenoiseTransform[];
}
