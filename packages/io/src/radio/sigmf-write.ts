import { DataError, ParameterError, type StreamInfo } from "@subband/core";
import { utf8 } from "../bytes/fields.js";
import { stringify } from "../json/stringify.js";
import type { Writer } from "../options.js";
import { lanesOf, type SampleEncoder } from "../samples/encode.js";
import { channelCount, lengthOf, segmentsToWrite } from "../samples/records.js";
import { isoTime } from "../samples/time.js";
import { datatypeName } from "./datatype.js";
import { rawEncoder } from "./raw.js";
import { sigmfPair } from "./sigmf-files.js";

const ALLOWED = [
  "float32",
  "float64",
  "pcm8",
  "pcm16",
  "pcm32",
  "int8",
  "uint8",
  "int16",
  "uint16",
  "int32",
  "uint32",
] as const;

const layoutOf = ({ sampleRate, channels, rowShape, complex }: StreamInfo): string =>
  JSON.stringify([sampleRate, channels, rowShape, complex]);

function metadataOf(info: StreamInfo, { format }: SampleEncoder, captures: object[]): object {
  const own = {
    ...(info.channels.some(({ name, unit }) => name ?? unit) && { "subband:channels": info.channels }),
    ...(format.scaled && { "subband:full_range": true }),
  };
  const extended = Object.keys(own).length > 0 || captures.some((capture) => "subband:start_time" in capture);
  const global = {
    "core:datatype": datatypeName({ format, complex: info.complex }),
    "core:version": "1.2.0",
    "core:sample_rate": info.sampleRate,
    "core:num_channels": channelCount(info, "SigMF"),
    "core:recorder": "Subband",
    ...(extended && { "core:extensions": [{ name: "subband", version: "1.0.0", optional: true }] }),
    ...own,
  };
  return { global, captures, annotations: [] };
}

/** Each segment is a capture. */
export const write: Writer = async (value, sink, options) => {
  const { fileName, openCompanion } = options;
  const pair = sigmfPair(fileName);
  if (!pair || !openCompanion)
    throw new ParameterError("path", "SigMF is written as two files; give a path that ends in .sigmf-meta");
  const [meta, data] =
    fileName === pair.meta ? [sink, await openCompanion(pair.data)] : [await openCompanion(pair.meta), sink];
  const captures: object[] = [];
  let first: { info: StreamInfo; encoder: SampleEncoder } | undefined;
  let [written, reached] = [0, 0];
  for await (const { info, blocks } of segmentsToWrite(value, "SigMF")) {
    channelCount(info, "SigMF");
    first ??= { info, encoder: rawEncoder(info, "SigMF", ALLOWED, options) };
    if (layoutOf(info) !== layoutOf(first.info) || info.storedAs !== first.info.storedAs)
      throw new DataError("SigMF cannot hold segments that differ in rate, channels or type; write .mseed or .npz");
    const index = Math.round((info.startTime - first.info.startTime) * (info.sampleRate ?? NaN));
    const timed = info.startTime !== 0 || captures.length > 0;
    captures.push({
      "core:sample_start": written,
      ...(captures.length > 0 && index >= reached && { "core:global_index": index }),
      ...(info.epoch === undefined
        ? timed && { "subband:start_time": info.startTime }
        : { "core:datetime": isoTime(info) }),
    });
    reached = index;
    for await (const block of blocks) {
      await data.write(first.encoder.bytes(lanesOf(block)));
      written += lengthOf(block);
      reached += lengthOf(block);
    }
  }
  if (!first) throw new DataError("there is no signal to write");
  await meta.write(utf8(`${stringify(metadataOf(first.info, first.encoder, captures))}\n`));
  first.encoder.report();
};
