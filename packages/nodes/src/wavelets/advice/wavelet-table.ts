import type { WaveletAdvice, WaveletCandidate } from "@subband/wavelets";
import { SHIFTED_TREES } from "@subband/wavelets/internal";
import type { AdviceTable, Choice } from "../../plot/advice-table.js";

function choiceOf({ method, design, transform, levels }: WaveletCandidate, goal: string): Choice {
  const maker = { type: design.method ?? "wavelet", params: design.params ?? {} };
  const step =
    goal === "denoising"
      ? { type: "denoise", params: { transform, levels } }
      : { type: transform, params: { levels, ...(transform === "n-tree-dwt" && { trees: SHIFTED_TREES }) } };
  return { label: method, design, maker, steps: [{ ...step, inputs: { bank: maker } }] };
}

export function waveletTable({ candidates, rejected, verdict }: WaveletAdvice, goal: string): AdviceTable {
  const column = (
    name: "method" | "origin" | "transform" | "levels" | "redundancy",
  ): AdviceTable["columns"][number] => ({
    name,
    values: candidates.map((candidate) => candidate[name]),
  });
  const score = { name: "score", unit: "dB", values: candidates.map(({ scoreDb }) => Number(scoreDb.toFixed(2))) };
  return {
    kind: "table",
    columns: [column("method"), score, column("origin"), column("transform"), column("levels"), column("redundancy")],
    advice: { choices: candidates.map((candidate) => choiceOf(candidate, goal)), rejected, verdict },
  };
}
