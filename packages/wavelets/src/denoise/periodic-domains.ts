// Denoising in the complex and multi-tree transforms, which are periodic and take all axes of an array together.
import {
  ParameterError,
  type BankInput,
  type Data,
  type NdArray,
  type Transform,
  type TreesDesign,
} from "@subband/core";
import { toNdArray } from "@subband/core/internal";
import { padBy } from "../axis/pad.js";
import { dualTree, inverseDualTree } from "../dual-tree/dual-tree.js";
import { levelFilters } from "../dual-tree/level-banks.js";
import { SUBBANDS } from "../dual-tree/plane-levels.js";
import { setUpTrees } from "../dual-tree/tree-setup.js";
import { cascadeNorms } from "../levels/cascade.js";
import { usefulLevels } from "../levels/checks.js";
import { nTreeDwt, nTreeIdwt } from "../n-tree/n-tree-dwt.js";
import { shiftedTrees } from "../n-tree/shifted-trees.js";
import { conjugateBank } from "../nonredundant/conjugate-bank.js";
import { nonredundantComplexDwt, nonredundantComplexIdwt } from "../nonredundant/nonredundant-complex-dwt.js";
import { periodicLengths } from "../real-dilation/periodic-scheme.js";
import { realDilationDwt, realDilationIdwt } from "../real-dilation/real-dilation-dwt.js";
import type { DenoiseDomain, DenoiseRequest } from "./transforms.js";

const QUIET = { onWarning: () => undefined };
const TREES = 4;
const HALF_OCTAVE = Math.SQRT2;

/** The lengths of the axes to denoise, which must be all that are longer than 1. */
function lengthsOf({ shape, axes }: DenoiseRequest, transform: string, dimensions: number): number[] {
  const lengths = shape.filter((length) => length > 1);
  if (axes.length < lengths.length)
    throw new ParameterError("axes", `${transform} works along all axes; leave axes out, or use swt or dwt`);
  if (lengths.length <= dimensions) return lengths;
  throw new ParameterError(
    "transform",
    `${transform} is at most ${dimensions}-D, but the input is ${shape.join(" x ")}; use swt or dwt`,
  );
}

/** `usual` lists the most levels for a signal, an image and a volume. */
function levelsOf({ levels }: DenoiseRequest, lengths: number[], factor: number, usual: number[]): number {
  return levels ?? Math.min(usual[lengths.length - 1], usefulLevels(lengths, factor, 8));
}

/** Adds a mirrored margin, which keeps the jump between the two ends out of the result. */
function withMargin(
  { shape }: DenoiseRequest,
  lengths: number[],
  reach: number,
  { forward, inverse }: { forward: (x: NdArray) => Transform; inverse: (coefficients: Transform) => Data },
): Pick<DenoiseDomain, "forward" | "inverse" | "estimatesNoise"> {
  const margins = lengths.map((length) => Math.ceil(Math.min(reach, length / 2)));
  return {
    forward: (x) => forward(padBy({ ...x, shape: lengths }, margins)),
    inverse: (coefficients) => ({
      ...padBy(
        toNdArray(inverse(coefficients)),
        margins.map((margin) => -margin),
      ),
      shape,
    }),
    estimatesNoise: false,
  };
}

const levelOf = (band: string): number => Number(/\d+/.exec(band)?.[0]) - 1;

export function dualTreeDomain(request: DenoiseRequest): DenoiseDomain {
  const lengths = lengthsOf(request, "dual-tree", 2);
  const levels = levelsOf(request, lengths, 2, [6, 4]);
  const bank = request.bank as TreesDesign | undefined;
  const { trees, firstLevel } = setUpTrees({ bank, onWarning: request.onWarning }, "synthesis");
  let norms: number[][][] | undefined;
  return {
    ...withMargin(request, lengths, 2 ** (levels + 1), {
      forward: (x) => dualTree(x, { bank, levels, ...QUIET }),
      inverse: (coefficients) => inverseDualTree(coefficients, QUIET),
    }),
    noiseGain(name, row) {
      const [first, second] = (norms ??= levelFilters(trees, firstLevel, "analysis", levels).map(cascadeNorms));
      const both = (band: number): number => Math.hypot(first[levelOf(name)][band], second[levelOf(name)][band]);
      if (lengths.length === 1) return both(name.startsWith("extra") ? 2 : 1);
      return SUBBANDS[Math.min(row, 5 - row)].reduce((gain, band) => gain * both(band), Math.SQRT1_2);
    },
  };
}

export function nTreeDomain(request: DenoiseRequest): DenoiseDomain {
  const lengths = lengthsOf(request, "n-tree-dwt", 1);
  const levels = levelsOf(request, lengths, 2, [6]);
  const bank: BankInput | TreesDesign = request.bank ?? "sym4";
  const options = { bank, levels, ...(typeof bank === "object" && bank.kind === "trees" ? {} : { trees: TREES }) };
  const { model } = shiftedTrees({ ...options, onWarning: request.onWarning }, "synthesis");
  let norms: number[][] | undefined;
  return {
    ...withMargin(request, lengths, 2 ** (levels + 1), {
      forward: (x) => nTreeDwt(x, { ...options, ...QUIET }),
      inverse: (coefficients) => nTreeIdwt(coefficients, QUIET),
    }),
    // A shift changes no magnitude, so all trees have the same gains.
    noiseGain: (name) => (norms ??= cascadeNorms(Array.from({ length: levels }, () => model)))[levelOf(name)][1],
  };
}

export function nonredundantDomain(request: DenoiseRequest): DenoiseDomain {
  const lengths = lengthsOf(request, "nonredundant-complex-dwt", 3);
  const levels = levelsOf(request, lengths, 3, [4, 3, 2]);
  const bank = conjugateBank(request.bank as BankInput | undefined).stored;
  return {
    ...withMargin(request, lengths, 3 ** levels, {
      forward: (x) => nonredundantComplexDwt(x, { bank, levels }),
      inverse: nonredundantComplexIdwt,
    }),
    // The bank is orthonormal to within a few percent.
    noiseGain: () => 1,
  };
}

export function realDilationDomain(request: DenoiseRequest): DenoiseDomain {
  const lengths = lengthsOf(request, "real-dilation-dwt", 1);
  if (request.bank !== undefined)
    throw new ParameterError("bank", "real-dilation-dwt has its own wavelets; leave bank out");
  const levels = request.levels ?? Math.max(1, periodicLengths(Math.ceil(lengths[0] / 4), HALF_OCTAVE, 12).length - 1);
  return {
    ...withMargin(request, lengths, 8 * HALF_OCTAVE ** levels, {
      forward: (x) => realDilationDwt(x, { dilation: HALF_OCTAVE, levels }),
      inverse: realDilationIdwt,
    }),
    // The two parts come from two orthonormal bases.
    noiseGain: () => Math.SQRT2,
  };
}
