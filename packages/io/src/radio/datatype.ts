// The names of raw sample types: SigMF's ("cf32_le"), the radio tools' ("cs16") and NumPy's ("int16", "complex64").
import { isSampleType, SAMPLE_BYTES, type SampleFormat } from "../samples/types.js";

export interface Datatype {
  format: SampleFormat;
  complex: boolean;
}

const KINDS: Record<string, string> = { f: "float", i: "int", s: "int", u: "uint" };
const ALIASES: Partial<Record<string, string>> = {
  complex64: "cf32",
  complex128: "cf64",
  cfile: "cf32",
  fc32: "cf32",
  sc16: "ci16",
  sc8: "ci8",
};

/** Little-endian unless the name ends in "be". */
export function parseDatatype(name: string): Datatype | undefined {
  const [, base = "", order] = /^(.*?)(?:_?([lb]e))?$/s.exec(name.toLowerCase()) ?? [];
  const match = /^([rc]?)(f|i|s|u|float|int|uint|pcm)(\d+)$/.exec(
    Object.hasOwn(ALIASES, base) ? (ALIASES[base] ?? "") : base,
  );
  if (!match) return undefined;
  const [, form, kind, bits] = match;
  const type = (kind === "pcm" ? "int" : kind.length === 1 ? KINDS[kind] : kind) + bits;
  if (!isSampleType(type)) return undefined;
  return { format: { type, littleEndian: order !== "be", scaled: kind === "pcm" }, complex: form === "c" };
}

export function datatypeName({ format: { type, littleEndian }, complex }: Datatype): string {
  const size = SAMPLE_BYTES[type];
  return `${complex ? "c" : "r"}${type[0]}${8 * size}${size === 1 ? "" : littleEndian ? "_le" : "_be"}`;
}
