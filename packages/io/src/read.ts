import { DataError, type Signal, type SignalStream, type Transform } from "@subband/core";
import { checkChoice, checkInteger, checkNumber } from "@subband/core/internal";
import { MAX_CHANNELS } from "./bytes/limits.js";
import { memorySource, streamSource, type ByteSource } from "./bytes/source.js";
import { FORMAT_NAMES, formatByContent, formatByExtension, FORMATS, type FormatName } from "./formats.js";
import { optionName, type Contents, type ReadOptions } from "./options.js";
import { cropSegments, fillGaps, selectChannels } from "./samples/choose.js";
import { settleRate } from "./samples/extent.js";
import { collect, kindOf, recordOf, segmentsToWrite } from "./samples/records.js";

/** Enough for every signature, and for the whole header of SAC. */
const HEAD_BYTES = 640;

/** A file's format, by its content first and its extension second. */
export async function detectFormat(source: ByteSource, options: ReadOptions = {}): Promise<FormatName> {
  if (options.format !== undefined) return checkChoice("format", options.format, FORMAT_NAMES);
  const named = formatByExtension(options.fileName);
  const head = await source.read(0, HEAD_BYTES);
  if (head.length === 0) throw new DataError("the file is empty");
  const format = formatByContent(head) ?? named;
  if (format) return format;
  throw new DataError(
    `the format is unknown; set ${optionName("format")}, or for raw samples ${optionName("sampleType")}`,
  );
}

function checkOptions({ sampleRate, start, duration, channels, blockSize }: ReadOptions): void {
  if (sampleRate !== undefined) checkNumber("sampleRate", sampleRate, { above: 0 });
  if (start !== undefined) checkNumber("start", start, { min: 0 });
  if (duration !== undefined) checkNumber("duration", duration, { above: 0 });
  if (channels !== undefined) checkInteger("channels", channels, { min: 1, max: MAX_CHANNELS });
  if (blockSize !== undefined) checkInteger("blockSize", blockSize, { min: 1 });
}

/** Applies the options that are the same for all formats. A stream has taken its rate and its span already. */
async function refine(contents: Contents, options: ReadOptions): Promise<Contents> {
  const kind = kindOf(contents);
  let value = contents;
  if (kind === "transform" && !Array.isArray(value)) {
    const { source = { startTime: 0, channels: [{}] } } = value as Transform;
    return { ...(value as Transform), source: { ...source, ...settleRate(source.sampleRate, options) } };
  }
  if (kind !== "signal" && kind !== "stream") return value;
  if (kind === "signal") {
    const segments = ([value].flat() as Signal[]).map((signal, i) => ({
      ...signal,
      ...settleRate(signal.sampleRate, i === 0 ? options : { ...options, onWarning: () => undefined }),
    }));
    value = recordOf(cropSegments(options.fillGaps ? fillGaps(segments, options.fillGaps) : segments, options));
  } else if (options.fillGaps && ((value as SignalStream).segments as unknown[]).length > 1) {
    value = recordOf(fillGaps((await collect(value)) as Signal[], options.fillGaps));
  }
  if (options.select === undefined) return value;
  const selected = selectChannels({ kind: "stream", segments: segmentsToWrite(value, "select") }, options.select);
  return kind === "stream" ? selected : collect(selected);
}

/**
 * Reads a file in any known format. Sampled formats come as a stream, which {@link collect} makes whole.
 * @example const signal = await collect(await read(await readFile("speech.wav")));
 */
export async function read(
  input: Uint8Array | AsyncIterable<Uint8Array> | ByteSource,
  options: ReadOptions = {},
): Promise<Contents> {
  checkOptions(options);
  const source =
    input instanceof Uint8Array ? memorySource(input) : Symbol.asyncIterator in input ? streamSource(input) : input;
  const format = await detectFormat(source, options);
  const reader = await FORMATS[format].reader();
  return refine(await reader.read(source, options), options);
}
