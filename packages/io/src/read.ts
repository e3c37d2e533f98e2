import { DataError, type Design, type Signal, type SignalStream, type Transform } from "@subband/core";
import { checkChoice, checkInteger, checkNumber } from "@subband/core/internal";
import { afterId3 } from "./audio/id3.js";
import { MAX_CHANNELS } from "./bytes/limits.js";
import { memorySource, streamSource, type ByteSource } from "./bytes/source.js";
import { designOfArrays } from "./designs/coefficients.js";
import { extensionOf } from "./file-names.js";
import { FORMAT_NAMES, formatByContent, formatByExtension, FORMATS, type FormatName } from "./formats.js";
import { optionName, type Contents, type ReadOptions } from "./options.js";
import { parseDatatype } from "./radio/datatype.js";
import { cropSegments, fillGaps, selectChannels } from "./samples/choose.js";
import { settleRate } from "./samples/extent.js";
import { collect, isDesign, kindOf, recordOf, segmentsToWrite } from "./samples/records.js";
import { looksLikeText } from "./tables/text.js";

/** Enough for every signature, and for the whole header of SAC. */
const HEAD_BYTES = 640;

/** A file's format, by its content first and its extension second. */
export async function detectFormat(source: ByteSource, options: ReadOptions = {}): Promise<FormatName> {
  if (options.format !== undefined) return checkChoice("format", options.format, FORMAT_NAMES);
  const named = formatByExtension(options.fileName);
  // Bare samples can look like anything.
  const typed = options.sampleType !== undefined || parseDatatype(extensionOf(options.fileName)) !== undefined;
  if (named === "sigmf" || (typed && (named ?? "raw") === "raw")) return named ?? "raw";
  const head = await source.read(0, HEAD_BYTES);
  if (head.length === 0) throw new DataError("the file is empty");
  const tagged = afterId3(head) > 0 && source.size !== undefined;
  if (tagged && formatByContent(await source.read(afterId3(head), 4)) === "flac") return "flac";
  const format = formatByContent(head) ?? named ?? (looksLikeText(head) ? "csv" : undefined);
  if (format) return format;
  throw new DataError(
    `the format is unknown; set ${optionName("format")}, or for raw samples ${optionName("sampleType")}`,
  );
}

export const READ_CHOICES = {
  as: ["signal", "table", "design"],
  fillGaps: ["zero", "hold", "linear"],
  timeUnit: ["s", "ms", "us", "ns", "min", "h", "day"],
  decimal: ["point", "comma"],
  delimiter: ["comma", "semicolon", "tab", "space", "bar"],
  dateOrder: ["day-first", "month-first"],
} as const;

function checkOptions(options: ReadOptions): void {
  const { sampleRate, start, duration, channels, blockSize, skipLines } = options;
  for (const name of Object.keys(READ_CHOICES) as (keyof typeof READ_CHOICES)[])
    if (options[name] !== undefined) checkChoice(name, options[name], READ_CHOICES[name]);
  if (skipLines !== undefined) checkInteger("skipLines", skipLines, { min: 0 });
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

/** A design as it is, or a signal of coefficients as one. */
export async function asDesign(contents: Contents): Promise<Design> {
  const value = await collect(contents);
  if (isDesign(value)) return value as Design;
  if (kindOf(value) !== "signal" || Array.isArray(value))
    throw new DataError("this is neither one array of coefficients nor a design");
  return designOfArrays([["taps", value as Signal]]);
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
  const contents = await reader.read(source, options);
  // The reader of miniSEED selects for itself, since each segment may have other channels.
  const refined = await refine(contents, format.startsWith("mseed") ? { ...options, select: undefined } : options);
  return options.as === "design" ? asDesign(refined) : refined;
}
