import { mix, ParameterError } from "@subband/core";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { threshold } from "@subband/wavelets";
import { THRESHOLD_RULES } from "@subband/wavelets/internal";
import { asTransform, row, rowTest } from "./band-params.js";

export default defineNode({
  id: "threshold",
  group: "operators",
  doc: "Sets small values to 0, in a signal or in the bands of any transform; complex ones by magnitude",
  params: {
    value: param.numbers({
      doc: "Magnitudes below it become 0. For a transform, one number or one per band",
      min: 0,
      example: 0.1,
    }),
    rule: param.choice(THRESHOLD_RULES, {
      doc: "hard keeps larger values as they are; the others shrink them",
      default: "soft",
    }),
    upper: param.number({
      doc: "Where the firm rule stops shrinking. Default: twice value",
      min: 0,
      optional: true,
      advanced: true,
    }),
    bands: param.json<string[] | undefined>({
      doc: 'Such as ["detail1"]. Default: all but approx',
      optional: true,
      advanced: true,
    }),
    row: { ...row, doc: "For a signal: only this row, such as one band of analysis-bank's output", advanced: true },
  },
  inputs: { in: input.signalOrTransform() },
  outputs: { out: output.any("Of the input's kind") },
  cost: 6,
  streams: () => true,
  run({ params, inputs }) {
    if (params.row !== undefined)
      throw new ParameterError("row", "row picks a row of a signal; for a transform, set bands");
    return { out: threshold(asTransform(inputs.in), params) };
  },
  streamTogether({ params, inputs }) {
    const chosen = params.row === undefined ? () => true : rowTest(inputs.in, params.row);
    return {
      process: (blocks) => ({
        out: blocks.in.map((values, at) => (chosen(at) ? threshold(values, params) : mix([values]))),
      }),
    };
  },
});
