import { param } from "@subband/graph-runtime";

export const axis = param.integer({
  doc: "The axis to work along, within a channel; -1 is the last",
  default: -1,
  advanced: true,
});
