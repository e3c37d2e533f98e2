import { defineNode, output, param } from "@subband/graph-runtime";
import { adviseFilter } from "@subband/multirate";
import { checkNeed, FILTER_NEED_LIMITS, FILTER_PREFERENCES } from "@subband/multirate/internal";
import { filterTable } from "./filter-table.js";

const edge = { unit: "frequency", above: 0, maxLength: 2 } as const;
const factor = { default: 1, ...FILTER_NEED_LIMITS.factor };

export default defineNode({
  id: "advise-filter",
  group: "analysers",
  doc: "Tries every filter design method on your need, measures the results and ranks them",
  params: {
    passband: param.numbers({ doc: "The passband's edge or two edges", example: 0.2, ...edge }),
    stopband: param.numbers({ doc: "The stopband's edge or two edges", example: 0.3, ...edge }),
    rippleDb: param.number({
      doc: "Variation allowed in the passband, peak to peak",
      unit: "dB",
      default: 0.1,
      ...FILTER_NEED_LIMITS.rippleDb,
    }),
    attenuationDb: param.number({
      doc: "How far the stopband must lie below a gain of 1",
      unit: "dB",
      default: 60,
      ...FILTER_NEED_LIMITS.attenuationDb,
    }),
    sampleRate: param.number({
      doc: "Of the input; the filter runs at up times this. Without it, 1 is Nyquist at the filter's rate",
      unit: "Hz",
      above: 0,
      optional: true,
    }),
    down: param.integer({ doc: "The filter decimates by this factor", ...factor }),
    up: param.integer({ doc: "In place of down: it interpolates by this factor", ...factor }),
    linearPhase: param.boolean({ doc: "Whether the phase must be linear", default: false }),
    maxDelay: param.number({
      doc: "The most group delay allowed in the passband, at the input's rate",
      unit: "samples",
      min: 0,
      optional: true,
    }),
    prefer: param.choice(FILTER_PREFERENCES, {
      doc: "Ranks by multiplications plus adds, by delay, or by passband ripple",
      default: "cost",
    }),
  },
  inputs: {},
  outputs: {
    out: output.table("The methods that meet the need, best first"),
    design: output.any("The winner, as one filter of gain 1 at the higher rate"),
    advice: output.json("All candidates with their designs, and the methods that were rejected"),
  },
  check: (params) => void checkNeed({ ...params, onWarning: () => undefined }),
  run({ params, context: { onProgress, onWarning } }) {
    const advice = adviseFilter({ ...params, onProgress, onWarning });
    if (advice.candidates.length === 0) onWarning("no method meets the need; the list of those rejected says why");
    return { out: filterTable(advice, params), design: advice.candidates.at(0)?.design ?? null, advice };
  },
});
