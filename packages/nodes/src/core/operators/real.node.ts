import { real } from "@subband/core";
import { defineNode } from "@subband/graph-runtime";
import { realValued } from "./real-valued.js";

export default defineNode({ id: "real", doc: "The real part of each sample", params: {}, ...realValued(real) });
