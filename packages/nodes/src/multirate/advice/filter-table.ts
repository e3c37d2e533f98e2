import type { FilterAdvice, FilterCandidate } from "@subband/multirate";
import type { AdviceTable, Recipe } from "../../plot/advice-table.js";

interface RateChange {
  up: number;
  down: number;
  sampleRate?: number;
}

const recipeOf = ({ method, params }: FilterCandidate["design"]): Recipe => ({ type: method, params });

function makerOf({ design, prototype }: FilterCandidate): Recipe {
  if (!prototype) return recipeOf(design);
  // Both take their rate from the prototype.
  const params = Object.fromEntries(
    Object.entries(design.params).filter(([name]) => !["taps", "sampleRate"].includes(name)),
  );
  return {
    type: design.method,
    params,
    inputs: { [design.method === "quantize" ? "filter" : "taps"]: recipeOf(prototype) },
  };
}

function stepsOf(candidate: FilterCandidate, { up, down }: RateChange): Recipe[] {
  const inputs = { filter: makerOf(candidate) };
  const filter = { type: "filter", params: {}, inputs };
  if (up * down === 1) return [filter];
  const direction = up > 1 ? "up" : "down";
  // The zeros that an interpolator puts in lower the level.
  const level = up > 1 ? [{ type: "gain", params: { gain: up } }] : [];
  if (candidate.design.kind === "iir")
    return up > 1
      ? [...level, { type: "upsample", params: { up } }, filter]
      : [filter, { type: "downsample", params: { down } }];
  const stages = candidate.stages?.map(({ design, factor }) => ({ inputs: { filter: recipeOf(design) }, factor })) ?? [
    { inputs, factor: up * down },
  ];
  return [
    ...level,
    ...stages.map((stage) => ({ type: "upfirdn", params: { [direction]: stage.factor }, inputs: stage.inputs })),
  ];
}

export function filterTable({ candidates, rejected }: FilterAdvice, change: RateChange): AdviceTable {
  const figures = (name: "multiplications" | "adds" | "delay" | "rippleDb" | "attenuationDb"): number[] =>
    candidates.map((candidate) => Number(candidate[name].toPrecision(4)));
  return {
    kind: "table",
    columns: [
      { name: "method", values: candidates.map(({ method }) => method) },
      { name: "multiplications", values: figures("multiplications") },
      { name: "adds", values: figures("adds") },
      { name: "delay", values: figures("delay") },
      { name: "ripple", unit: "dB", values: figures("rippleDb") },
      { name: "attenuation", unit: "dB", values: figures("attenuationDb") },
      { name: "phase", values: candidates.map(({ phase }) => phase) },
      { name: "structure", values: candidates.map(({ structure }) => structure) },
    ],
    advice: {
      choices: candidates.map((candidate) => ({
        label: candidate.method,
        design: candidate.design,
        maker: makerOf(candidate),
        steps: stepsOf(candidate, change),
      })),
      rejected,
      verdict:
        candidates.length === 0
          ? "No method meets the need."
          : "Operations are per input sample, and the delay is in input samples.",
      sampleRate: change.sampleRate,
    },
  };
}
