import { param } from "@subband/graph-runtime";
import { CIC_LIMITS } from "@subband/multirate/internal";
import { axisParam } from "../../core/operators/rows.js";

export const cicShapeParams = {
  stages: param.integer({ doc: "Pairs of an integrator and a comb", default: 4, min: 1, max: CIC_LIMITS.stages }),
  differentialDelay: param.integer({
    doc: "Each comb's delay, at the low rate",
    unit: "samples",
    default: 1,
    min: 1,
    max: CIC_LIMITS.differentialDelay,
    advanced: true,
  }),
};

export const cicParams = {
  ...cicShapeParams,
  causal: param.boolean({
    doc: "Give the samples that hardware would, delay included; the start time moves back to match",
    default: false,
    advanced: true,
  }),
  axis: axisParam,
};
