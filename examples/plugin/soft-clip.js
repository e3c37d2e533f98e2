// A plug-in with one node. Its module's default export may be a plug-in, a node, or a list of them.
import { defineNode, definePlugin, input, output, param } from "subband";

const softClip = defineNode({
  id: "soft-clip",
  group: "operators",
  doc: "Rounds off a signal's peaks, as level * tanh(x / level)",
  params: { level: param.number({ doc: "What the output never reaches", default: 0.5, above: 0 }) },
  inputs: { in: input.signal() },
  outputs: { out: output.signal(), share: output.number("The part of the samples that were beyond the level") },
  // Called once for each channel. Its blocks come in order, so a file of any size takes little memory.
  stream({ params: { level }, inputs }) {
    if (inputs.in.complex) throw new TypeError("soft-clip takes a real signal");
    let [beyond, count] = [0, 0];
    return {
      process(blocks) {
        count += blocks.in.length;
        for (const sample of blocks.in) beyond += Number(Math.abs(sample) > level);
        return { out: blocks.in.map((sample) => level * Math.tanh(sample / level)) };
      },
      flush: () => ({ share: beyond / Math.max(1, count) }),
    };
  },
});

export default definePlugin({ name: "soft-clip", url: import.meta.url, nodes: [softClip] });
