import { DataError, mergeChannels } from "@subband/core";
import { checkDesignRate, refuse, sizeOf } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { frameCount, layoutOf, synthesizedLength, synthesizerFor } from "@subband/multirate/internal";
import { retimed } from "../../core/operators/rows.js";
import { bandLimits, channelizerParams } from "./channelizer-params.js";

export default defineNode({
  id: "synthesize-channels",
  group: "filter banks",
  doc: "Joins a channeliser's bands into one signal again; give it the channeliser's parameters",
  params: {
    bands: param.integer({ doc: "Default: the input's rows", optional: true, advanced: true, ...bandLimits }),
    ...channelizerParams,
    real: param.boolean({ doc: "Give only the real part, as suits a signal that was real", default: false }),
    length: param.integer({
      doc: "Of the signal that was split. Default: what channelize noted, or up to a frame's worth more",
      unit: "samples",
      min: 0,
      optional: true,
      advanced: true,
    }),
  },
  inputs: { in: input.signal({ doc: "A row for each band, or else a channel for each" }) },
  outputs: { out: output.signal() },
  streamTogether({ params, inputs: { in: info }, context: { onWarning } }) {
    const { rowShape, channels, length, splitLength, sampleRate } = info;
    const bands = rowShape.at(-1) ?? channels.length;
    if (bands < 2)
      throw new DataError(`the input must have a row or a channel for each of at least 2 bands, got ${bands}`);
    if ((params.bands ?? bands) !== bands) refuse("bands", `${bands}, as the input has`, params.bands);
    const layout = layoutOf({ ...params, bands });
    checkDesignRate("prototype", params.prototype, sampleRate && sampleRate * layout.hop);
    // A noted length counts only if nothing on the way has changed the number of frames.
    const noted = splitLength !== undefined && frameCount(layout, splitLength) === length ? splitLength : undefined;
    if (splitLength !== undefined && noted === undefined) {
      onWarning(
        `${splitLength} samples were split, which with these parameters gives ${frameCount(layout, splitLength)} frames, not ${length ?? "an unknown number"}; ` +
          "unless the bands were cut, check that oversample, tapsPerBand and prototype are the channeliser's",
      );
    }
    const wanted = params.length ?? noted;
    const count = (channels.length * sizeOf(rowShape)) / bands;
    const streams = Array.from({ length: count }, () =>
      synthesizerFor(layout, { ...params, length: wanted, onWarning }),
    );
    return {
      outputs: {
        out: {
          ...retimed(info, [layout.hop, 1], layout.delay / layout.hop),
          channels: rowShape.length > 0 ? channels : [channels[0].unit ? { unit: channels[0].unit } : {}],
          rowShape: rowShape.slice(0, -1),
          length: wanted ?? (length && synthesizedLength(layout, length)),
          splitLength: undefined,
          complex: !params.real,
        },
      },
      process: (blocks) => ({
        out: streams.map((stream, i) => stream.process(mergeChannels(blocks.in.slice(i * bands, (i + 1) * bands)))),
      }),
      flush: () => ({ out: streams.map((stream) => stream.flush()) }),
    };
  },
});
