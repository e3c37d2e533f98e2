import { MAX_HILBERT_ORDER } from "@subband/design/internal";
import { param } from "@subband/graph-runtime";

export const hilbertParams = {
  order: param.integer({
    doc: "Twice the delay. A higher one widens the band round half Nyquist",
    default: 18,
    min: 1,
    max: MAX_HILBERT_ORDER,
  }),
  alpha: param.number({ doc: "The phase lag in quarter turns; 1 is the ordinary Hilbert transformer", default: 1 }),
};
