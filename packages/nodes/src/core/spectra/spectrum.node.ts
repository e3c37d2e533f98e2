import { DataError, type StreamInfo, type TableColumn } from "@subband/core";
import { powerFrames, sizeOf, toNdArray, watchNonFinite, WELCH_SKIPS, WelchAverage } from "@subband/core/internal";
import { defineNode, input, output } from "@subband/graph-runtime";
import { powerParams, powerUnit } from "./frame-params.js";

/** A column's name for each channel. */
function namesOf({ channels }: StreamInfo): string[] {
  return channels.map(({ name }, index) => {
    const distinct = name && name !== "frequency" && channels.filter((other) => other.name === name).length === 1;
    return distinct ? name : channels.length === 1 ? "power" : `power${index + 1}`;
  });
}

export default defineNode({
  id: "spectrum",
  group: "analysers",
  doc: "The power spectrum by Welch's method, averaged over the whole record; frames never cross a gap",
  params: powerParams,
  inputs: { in: input.stream() },
  outputs: { out: output.table("The column frequency, then one for each channel") },
  check: (params) => void powerFrames(params, false),
  async run({ params, inputs, context: { onWarning } }) {
    const channels = new Map<string, { unit?: string; average: WelchAverage }>();
    let first: StreamInfo | undefined;
    for await (const { info, blocks } of inputs.in.segments) {
      first ??= info;
      const { sampleRate, complex } = first;
      if (info.sampleRate !== sampleRate || info.complex !== complex) {
        const describe = (part: StreamInfo): string =>
          `${part.complex ? "complex" : "real"} at ${part.sampleRate ?? "an unknown"} Hz`;
        throw new DataError(`segments must be alike to share a spectrum, got ${describe(first)} and ${describe(info)}`);
      }
      if (sizeOf(info.rowShape) !== 1) {
        throw new DataError(`a spectrum needs 1-D channels, got ${[...info.rowShape, info.length ?? "n"].join(" x ")}`);
      }
      const rows = namesOf(info).map((name, index) => {
        const { unit } = info.channels[index];
        const channel = channels.get(name) ?? {
          unit,
          average: new WelchAverage({ ...params, sampleRate, onWarning }, complex),
        };
        channels.set(name, channel);
        return { average: channel.average, watch: watchNonFinite({ onWarning }, WELCH_SKIPS) };
      });
      for await (const block of blocks) {
        for (const [index, { average, watch }] of rows.entries()) {
          const samples = toNdArray(block[index]);
          watch(samples);
          average.add(samples);
        }
      }
      for (const { average } of rows) average.endSegment();
    }
    if (!first) throw new DataError("a spectrum needs at least 1 sample, got 0");
    const { sampleRate } = first;
    const columns: TableColumn[] = [];
    for (const [name, { unit, average }] of channels) {
      const { frequency, power } = average.finish();
      if (columns.length === 0)
        columns.push({ name: "frequency", unit: sampleRate ? "Hz" : undefined, values: frequency });
      if (power.length !== columns[0].values.length)
        throw new DataError(`${name} is shorter than the window; use a smaller windowLength`);
      columns.push({ name, unit: powerUnit(unit, params, sampleRate), values: power });
    }
    return { out: { kind: "table" as const, columns } };
  },
});
