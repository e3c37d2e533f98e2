import { defineNode, output } from "@subband/graph-runtime";
import { cellArea } from "@subband/wavelets";
import { bank, checkBank } from "../wavelet-params.js";

export default defineNode({
  id: "cell-area",
  group: "analysers",
  doc: "How compact each analysis filter of a bank is, in time and frequency together",
  params: { bank },
  inputs: {},
  outputs: {
    timeSpread: output.list("In samples"),
    frequencySpread: output.list("In radians"),
    center: output.list("In radians"),
    areas: output.list("The products of the two spreads; about 0.5 is the least"),
    cellArea: output.number("Their sum"),
  },
  check: checkBank,
  run: ({ params }) => cellArea(params),
});
