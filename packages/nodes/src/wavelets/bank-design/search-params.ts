// What the bank designs and their measures share.
import { param, type Param } from "@subband/graph-runtime";
import { BANK_OBJECTIVES } from "@subband/wavelets/internal";

export const rho = param.number({
  doc: "The correlation of neighbouring samples, in a first-order model of the signal",
  default: 0.95,
  above: 0,
  below: 1,
});

export const signedRho = { ...rho, above: -1 };

export function autocorrelation(needed: string): Param<number[] | undefined> {
  return param.list({
    doc: `In place of rho: your own signal's, from the autocorrelation node; ${needed}`,
    optional: true,
  });
}

export function searchParams(usual: number, min = 1, max = 1000): Record<"starts" | "seed", Param<number>> {
  return {
    starts: param.integer({ doc: "How many starting points are refined", default: usual, min, max, advanced: true }),
    seed: param.integer({ doc: "The same seed gives the same design", default: 0, min: 0, advanced: true }),
  };
}

export const goal = {
  objective: param.choice(BANK_OBJECTIVES, {
    doc: "The least total cell area, or the greatest coding gain",
    default: "cell-area",
  }),
  rho,
};

export function coefficients(form: string): Param<number[][] | undefined> {
  return param.json({ doc: `${form}. They fix the sizes, and no search is made`, optional: true, advanced: true });
}

export function stageLengths(usual: number[]): Param<number[]> {
  return param.list({
    doc: "The taps of each stage, input first",
    default: usual,
    integer: true,
    parity: "even",
    min: 4,
    max: 48,
    minLength: 1,
    maxLength: 4,
  });
}
