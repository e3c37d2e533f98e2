import { imaginary } from "@subband/core";
import { defineNode } from "@subband/graph-runtime";
import { realValued } from "./real-valued.js";

export default defineNode({
  id: "imaginary",
  doc: "The imaginary part of each sample; zeros for a real signal",
  params: {},
  ...realValued(imaginary),
});
