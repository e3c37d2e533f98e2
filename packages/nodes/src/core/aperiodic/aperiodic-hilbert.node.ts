import { aperiodicHilbert } from "@subband/core";
import { HILBERT_BOUNDARIES } from "@subband/core/internal";
import { defineNode, input, output, param, signalOf } from "@subband/graph-runtime";
import { axis } from "../axis-param.js";
import { alongTime, retimed } from "../operators/rows.js";

export default defineNode({
  id: "aperiodic-hilbert",
  group: "operators",
  doc: "The Hilbert transform of a tabulated function that is 0 outside its table, with no wrap-around",
  params: {
    boundary: param.choice(HILBERT_BOUNDARIES, {
      doc: "ramp falls to 0 over one more step at each end; cut drops at the end samples, which the result then lacks",
      default: "ramp",
    }),
    axis,
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  run({ params, inputs: { in: x }, context: { onWarning } }) {
    const out = aperiodicHilbert(x, { ...params, onWarning });
    const startsLater = params.boundary === "cut" && alongTime(params, x.shape);
    return { out: signalOf(out, x, startsLater ? retimed(x, [1, 1], 1) : {}) };
  },
});
