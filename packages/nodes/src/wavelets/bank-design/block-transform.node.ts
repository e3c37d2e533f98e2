import { defineNode, output, param } from "@subband/graph-runtime";
import { blockTransform } from "@subband/wavelets";
import { BLOCK_TRANSFORMS } from "@subband/wavelets/internal";
import { rho } from "./search-params.js";

export default defineNode({
  id: "block-transform",
  group: "designs",
  doc: "The DCT or KLT of blocks as a bank: the baseline that other banks are compared with",
  params: {
    type: param.choice(BLOCK_TRANSFORMS, { doc: "klt is the best block transform for rho", default: "dct" }),
    bands: param.integer({ doc: "Also the block's length", default: 8, min: 2, max: 64 }),
    rho,
  },
  inputs: {},
  outputs: { out: output.bank() },
  cost: ({ bands }) => 30 * bands ** 3,
  run: ({ params }) => ({ out: blockTransform(params) }),
});
