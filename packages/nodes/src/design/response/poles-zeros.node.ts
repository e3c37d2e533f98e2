import { complex } from "@subband/core/internal";
import { polesZeros } from "@subband/design";
import { defineNode, output } from "@subband/graph-runtime";
import { filter } from "./response-params.js";

export default defineNode({
  id: "poles-zeros",
  group: "analysers",
  doc: "A filter's poles and zeros in the z-plane",
  params: { filter },
  inputs: {},
  outputs: {
    out: output.table("type (zero or pole), re, im, radius and angle"),
    poleRadius: output.number("The largest; below 1 if the filter is stable"),
  },
  run({ params, context }) {
    const { zeros, poles, poleRadius } = polesZeros(params.filter, context);
    const roots = [...zeros, ...poles];
    const columns = [
      { name: "type", values: roots.map((_, i) => (i < zeros.length ? "zero" : "pole")) },
      { name: "re", values: Float64Array.from(roots, (root) => root.re) },
      { name: "im", values: Float64Array.from(roots, (root) => root.im) },
      { name: "radius", values: Float64Array.from(roots, complex.abs) },
      { name: "angle", unit: "rad", values: Float64Array.from(roots, complex.arg) },
    ];
    return { out: { kind: "table" as const, columns }, poleRadius };
  },
});
