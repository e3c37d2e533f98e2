// What the nodes that fit a filter to bands share.
import { BAND_TYPES } from "@subband/design/internal";
import { param } from "@subband/graph-runtime";

export const edges = {
  doc: "Band edges, two to a band, rising from 0 to Nyquist",
  unit: "frequency",
  min: 0,
  minLength: 2,
};

export const bandParams = {
  gains: param.list({
    doc: "One to a band, or one to an edge for sloping bands. Default: 1, 0, 1, ...",
    optional: true,
  }),
  weights: param.list({ doc: "One to a band: how much its error counts. Default: all 1", above: 0, optional: true }),
  type: param.choice(BAND_TYPES, {
    doc: "As in SciPy, hilbert gives j * gain, and differentiator j * gain * cycles per sample",
    default: "bands",
  }),
};
