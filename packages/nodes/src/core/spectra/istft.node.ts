import { istft } from "@subband/core";
import { defineNode, input, output, param, type ParamSpec } from "@subband/graph-runtime";
import { frameParams } from "./frame-params.js";

/** Without defaults, which would overrule the settings that the transform remembers. */
const overrides = Object.fromEntries(
  Object.entries<ParamSpec>(frameParams).map(([name, { default: _default, ...spec }]) => [
    name,
    { ...spec, optional: true, advanced: true },
  ]),
);

export default defineNode({
  id: "istft",
  group: "filter banks",
  doc: "The inverse of stft. It needs parameters only for coefficients from a file",
  params: {
    ...overrides,
    complex: param.boolean({ doc: "Whether the signal was complex", optional: true, advanced: true }),
    length: param.integer({ doc: "The signal's length", unit: "samples", min: 0, optional: true, advanced: true }),
  },
  inputs: { in: input.transform() },
  outputs: { out: output.signal() },
  run: ({ params, inputs }) => ({ out: istft(inputs.in, params) }),
});
