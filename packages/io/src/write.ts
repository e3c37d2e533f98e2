import { DataError, ParameterError, type Data, type Transform } from "@subband/core";
import { checkChoice, toNdArray, warn } from "@subband/core/internal";
import type { ByteSink } from "./bytes/sink.js";
import { FORMAT_NAMES, formatByExtension, FORMATS, type FormatName } from "./formats.js";
import type { Contents, WriteOptions } from "./options.js";
import { kindOf, signalFrom } from "./samples/records.js";

export const WRITTEN_FORMATS = FORMAT_NAMES.filter((name) => FORMATS[name].writer);

/** The format asked for, or else that of the file's extension. */
export function formatToWrite({ format, fileName }: WriteOptions): FormatName {
  const found = format ?? formatByExtension(fileName);
  if (found && (format || WRITTEN_FORMATS.includes(found))) return checkChoice("format", found, WRITTEN_FORMATS);
  const extensions = WRITTEN_FORMATS.map((name) => `.${FORMATS[name].extensions[0]}`).join(", ");
  const message = `cannot tell a format to write from "${fileName ?? ""}"; end the name in ${extensions}, or set format (--output-format)`;
  throw new ParameterError("path", message);
}

/**
 * Writes a signal, stream, transform, table or design.
 * @example const sink = memorySink(); await write(signal, sink, { format: "wav", encoding: "pcm16" }); sink.bytes();
 */
export async function write(value: Contents, sink: ByteSink, options: WriteOptions): Promise<void> {
  const format = formatToWrite(options);
  const { writer, container } = FORMATS[format];
  const more = Object.keys(options.more ?? {});
  if (more.length > 0 && !container)
    throw new DataError(`a ${format} file holds one value; to store ${more.join(", ")} too, write .npz, .mat or .json`);
  // A file that holds several outputs of one node stands for the main one.
  const { out, method, source } =
    kindOf(value) === "transform" ? (value as Partial<Transform>) : ({} as Partial<Transform>);
  if (out && !method && !container) {
    warn(options, "only the array named out was written");
    return write(signalFrom(toNdArray(out as Data), source), sink, options);
  }
  await (await writer?.())?.write(value, sink, { ...options, format });
}
