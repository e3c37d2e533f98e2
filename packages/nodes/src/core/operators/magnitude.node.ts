import { magnitude } from "@subband/core";
import { defineNode } from "@subband/graph-runtime";
import { realValued } from "./real-valued.js";

export default defineNode({
  id: "magnitude",
  doc: "The absolute value of each sample, real or complex",
  params: {},
  ...realValued(magnitude),
});
