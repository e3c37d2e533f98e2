import type { NestedList } from "@subband/core";
import { projectionFir, type Region } from "@subband/design";
import { MAX_PROJECTIONS, PROJECTION_METHODS } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

const ripple = { default: 0.01, above: 0, below: 1 } as const;

export default defineNode({
  id: "projection-fir",
  group: "designs",
  doc: "Complex FIR filter in 1 to 4 dimensions from a tolerance mask, with any delay or phase",
  params: {
    length: param.numbers({ doc: "Taps along each axis", integer: true, min: 2, maxLength: 4, example: 61 }),
    passband: param.json<Region[]>({
      doc: 'Regions of signed frequencies: [low, high], {"box": [[low, high], ...]} or {"center": [...], "radius": r}',
      unit: "frequency",
      example: [[-0.1, 0.3]],
    }),
    stopband: param.json<Region[]>({
      doc: 'Regions too. They wrap round at Nyquist, and "outside": true takes the complement of a box or ball',
      unit: "frequency",
      example: [[0.4, 1.8]],
    }),
    passbandRipple: param.number({ doc: "How far the gain may be from 1", ...ripple }),
    stopbandRipple: param.number({ doc: "The largest gain in the stopband", ...ripple }),
    delay: param.numbers({
      doc: "For all axes or for each. Default: the middle",
      unit: "samples",
      min: 0,
      maxLength: 4,
      optional: true,
    }),
    phaseTolerance: param.number({
      doc: "Allowed in the passband; with an off-centre delay, set it near passbandRipple",
      unit: "rad",
      default: 0,
      min: 0,
    }),
    phase: param.json<NestedList | undefined>({
      doc: "Added to the delay's phase: a table from -Nyquist to Nyquist along each axis, unwrapped",
      unit: "rad",
      optional: true,
      advanced: true,
    }),
    gridFactor: param.integer({
      doc: "Grid points for each tap along an axis",
      default: 10,
      min: 4,
      max: 64,
      advanced: true,
    }),
    edgeGuard: param.number({ doc: "Grid steps by which every region is widened", default: 1, min: 0, advanced: true }),
    method: param.choice(PROJECTION_METHODS, {
      doc: "plain is the published iteration, without momentum",
      default: "accelerated",
      advanced: true,
    }),
    relaxation: param.number({ doc: "The step of method plain", default: 1, above: 0, below: 2, advanced: true }),
    tolerance: param.number({ doc: "Stops when the taps change by no more", default: 1e-8, min: 0, advanced: true }),
    maxIterations: param.integer({
      doc: "Stops here at the latest",
      default: 5000,
      min: 1,
      max: MAX_PROJECTIONS,
      advanced: true,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params, context: { onProgress } }) => ({ out: projectionFir({ ...params, onProgress }) }),
});
