import { selectiveEdges, type SelectiveEdgesOptions } from "@subband/design";
import { MAX_HILBERT_ORDER } from "@subband/design/internal";
import { defineNode, input, output, param, signalOf } from "@subband/graph-runtime";

export default defineNode({
  id: "selective-edges",
  group: "analysers",
  doc: "Marks only the rising or only the falling edges of an image",
  params: {
    order: param.integer({
      doc: "Of the two filters",
      default: 10,
      min: 2,
      max: MAX_HILBERT_ORDER - 1,
      parity: "even",
    }),
    alphaX: param.number({
      doc: "Along rows: 0.5 marks falling edges, 1.5 rising ones, 1 both and 0 none",
      default: 0.5,
    }),
    alphaY: param.number({ doc: "The same down columns", default: 0.5 }),
    binarize: param.boolean({ doc: "First make the image 0 and 1, keeping its first three moments", default: false }),
    threshold: param.json<SelectiveEdgesOptions["threshold"]>({
      doc: "The energy above which a pixel is an edge: plateau, histogram or a number",
      default: "plateau",
    }),
  },
  inputs: { in: input.signal() },
  outputs: {
    energy: output.signal("The sum of the squares of the two filtered images"),
    edgeMap: output.signal("1 on an edge, else 0"),
    binary: output.signal("The image that was filtered"),
  },
  run({ params, inputs }) {
    const { energy, edgeMap, binary } = selectiveEdges(inputs.in, params);
    const [{ name, unit }] = inputs.in.channels;
    const twoLevel = { fullScale: 1, channels: [{ name }] };
    const squared = {
      fullScale: undefined,
      channels: [{ name, unit: unit && !params.binarize ? `(${unit})^2` : undefined }],
    };
    return {
      energy: signalOf(energy, inputs.in, squared),
      edgeMap: signalOf(edgeMap, inputs.in, twoLevel),
      binary: signalOf(binary, inputs.in, params.binarize ? twoLevel : {}),
    };
  },
});
