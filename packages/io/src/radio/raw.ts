// Interleaved samples with no header.
import { DataError, ParameterError, type StreamInfo } from "@subband/core";
import { extensionOf } from "../file-names.js";
import { optionName, type Reader, type WriteOptions, type Writer } from "../options.js";
import { chooseEncoding, lanesOf, SampleEncoder } from "../samples/encode.js";
import { settleRate } from "../samples/extent.js";
import { interleavedStream, unnamedChannels } from "../samples/interleaved.js";
import { channelCount, writeOnlySegment } from "../samples/records.js";
import { ENCODINGS, isCounts, isFloat, storedName, type Encoding } from "../samples/types.js";
import { parseDatatype, type Datatype } from "./datatype.js";

export const read: Reader = (source, options) => {
  const { sampleType, channels = 1, fullRange } = options;
  const datatype = parseDatatype(sampleType ?? extensionOf(options.fileName));
  if (!datatype) {
    const given = sampleType === undefined ? "" : `, not "${sampleType}"`;
    const message = `raw samples need a type: set ${optionName("sampleType")} to one such as cf32_le, ci16_le, cu8, rf32_le or ri16_be${given}`;
    throw new ParameterError("sampleType", message);
  }
  const info = { ...settleRate(undefined, options), startTime: 0, channels: unnamedChannels(channels) };
  const format = { ...datatype.format, scaled: fullRange ?? datatype.format.scaled };
  const run = { info, format, complex: datatype.complex, offset: 0, byteCount: source.size ?? Infinity };
  return Promise.resolve(interleavedStream(source, [run], options));
};

/** Samples that came from floats, or have been worked on, are stored as float32, which radio tools expect. */
export function rawEncoder(
  info: StreamInfo,
  name: string,
  allowed: readonly Encoding[],
  options: WriteOptions,
): SampleEncoder {
  const { storedAs } = info;
  const fallback = isCounts(storedAs) ? "int32" : "float32";
  const encoding = chooseEncoding(name, allowed, { encoding: options.encoding, storedAs, fallback });
  return new SampleEncoder((parseDatatype(encoding) as Datatype).format, options);
}

/** The type that an extension such as .cs16 promises. Its integers are scaled, unless the samples are counts. */
function promisedEncoder({ format, complex }: Datatype, info: StreamInfo, options: WriteOptions): SampleEncoder {
  const extension = extensionOf(options.fileName);
  if (info.complex && !complex)
    throw new DataError(`.${extension} holds real samples, and these are complex; write .cf32`);
  const { encoding } = options;
  const names = [format.type, storedName({ ...format, scaled: true })];
  if (encoding !== undefined && !names.includes(encoding))
    throw new ParameterError(
      "encoding",
      `encoding must be ${[...new Set(names)].join(" or ")} for .${extension}, got ${encoding}`,
    );
  const scaled = encoding === undefined ? !isCounts(info.storedAs) && !isFloat(format.type) : encoding !== format.type;
  return new SampleEncoder({ ...format, scaled }, options);
}

export const write: Writer = (value, sink, options) =>
  writeOnlySegment(value, "a raw file", async ({ info, blocks }) => {
    channelCount(info, "a raw file");
    const promised = parseDatatype(extensionOf(options.fileName));
    const allowed = ENCODINGS.filter((name) => !name.startsWith("steim"));
    const encoder = promised
      ? promisedEncoder(promised, info, options)
      : rawEncoder(info, "raw samples", allowed, options);
    for await (const block of blocks) {
      const lanes = lanesOf(block);
      const widened =
        promised?.complex && !info.complex ? lanes.flatMap((lane) => [lane, new Float32Array(lane.length)]) : lanes;
      await sink.write(encoder.bytes(widened));
    }
    encoder.report();
  });
