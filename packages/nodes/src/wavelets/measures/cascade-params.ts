import { param } from "@subband/graph-runtime";
import { BANK_SIDES } from "@subband/wavelets/internal";
import { bank } from "../wavelet-params.js";

export const cascadeParams = {
  bank,
  side: param.choice(BANK_SIDES, { doc: "Whose filters are iterated", default: "analysis" }),
  iterations: param.integer({
    doc: "J, for M^J samples to the unit. Default: the most with M^J at most 6561",
    min: 1,
    max: 22,
    optional: true,
  }),
};

export const peakFraction = param.number({
  doc: "The share of the second differences that the peak curvature adds up",
  default: 0.05,
  above: 0,
  max: 1,
  advanced: true,
});
