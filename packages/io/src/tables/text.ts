// The one place where bytes become text.
import { DataError, ParameterError } from "@subband/core";
import { warn } from "@subband/core/internal";
import { MAX_TEXT_BYTES } from "../bytes/limits.js";
import { readAll, type ByteSource } from "../bytes/source.js";
import { optionName, type ReadOptions } from "../options.js";

/** UTF-16 or UTF-32, told by a byte-order mark or by the zero bytes of ASCII characters. */
function wideEncodingOf(head: Uint8Array): string | undefined {
  const [a, b, c, d] = head;
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "utf-32le" : "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "utf-32be";
  const sample = head.subarray(0, 512);
  const isAscii = (byte: number): boolean => (byte >= 32 && byte < 127) || byte === 9 || byte === 10 || byte === 13;
  const share = (low: number): number =>
    (2 * sample.filter((byte, i) => i % 2 === low && isAscii(byte) && sample[i ^ 1] === 0).length) / sample.length;
  return share(0) > 0.8 ? "utf-16le" : share(1) > 0.8 ? "utf-16be" : undefined;
}

export function looksLikeText(head: Uint8Array): boolean {
  return wideEncodingOf(head) !== undefined || head.every((byte) => byte >= 32 || [9, 10, 12, 13, 26].includes(byte));
}

async function decodeAs(bytes: Uint8Array, encoding: string): Promise<string> {
  const { default: iconv } = await import("iconv-lite");
  const unknown = new ParameterError(
    "textEncoding",
    `textEncoding must name an encoding such as windows-1251, got "${encoding}"`,
  );
  if (!iconv.encodingExists(encoding)) throw unknown;
  return iconv.decode(bytes, encoding);
}

async function decode(bytes: Uint8Array, options: ReadOptions): Promise<string> {
  const known = options.textEncoding ?? wideEncodingOf(bytes);
  if (known !== undefined) return decodeAs(bytes, known);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const text = await decodeAs(bytes, "windows-1252");
    // The degree and micro signs are the same in nearly all Windows code pages; letters are not.
    const doubtful = /[^\0-\x7f°µ±]/.exec(text);
    if (doubtful) {
      const line = text.slice(0, doubtful.index).split(/\r\n?|\n/).length;
      warn(
        options,
        `line ${line} is not UTF-8, and was read as Windows-1252; if names look wrong, set ${optionName("textEncoding")}`,
      );
    }
    return text;
  }
}

/** The file's text without byte-order marks or a DOS end mark, and with "\n" between its lines. */
export async function readText(source: ByteSource, options: ReadOptions): Promise<string> {
  const decoded = await decode(await readAll(source, MAX_TEXT_BYTES), options);
  let end = decoded.length;
  while (end > 0 && "\0\x1a".includes(decoded[end - 1])) end--;
  const text = decoded
    .slice(0, end)
    .replace(/^\uFEFF+/gm, "")
    .replace(/\r\r\n|\r\n?/g, "\n");
  if (text.includes("\0")) throw new DataError(`this is not text; for raw samples, set ${optionName("sampleType")}`);
  return text;
}
