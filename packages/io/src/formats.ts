// The formats, and how a file's is told. Each is loaded only when a file needs it.
import { latin1 } from "./bytes/fields.js";
import type { Reader, Writer } from "./options.js";

interface Format {
  extensions: string[];
  /** Matches the first bytes, as Latin-1. */
  signature?: RegExp;
  reader: () => Promise<{ read: Reader }>;
  writer?: () => Promise<{ write: Writer }>;
  /** Holds several named values. */
  container?: boolean;
}

const table = {
  wav: {
    extensions: ["wav", "wave", "rf64", "bwf"],
    signature: /^(RIFF|RIFX|RF64|BW64)....WAVE/s,
    reader: () => import("./audio/wav-read.js"),
    writer: () => import("./audio/wav-write.js"),
  },
  npy: {
    extensions: ["npy"],
    signature: /^\x93NUMPY/,
    reader: () => import("./arrays/npy.js"),
    writer: () => import("./arrays/npy.js"),
  },
  npz: {
    extensions: ["npz"],
    signature: /^PK(\cC\cD|\cE\cF)/,
    reader: () => import("./arrays/npz.js"),
    writer: () => import("./arrays/npz.js"),
    container: true,
  },
  json: {
    extensions: ["json"],
    signature: /^(\xef\xbb\xbf)?\s*(\{\s*"|\[\s*[[{])/,
    reader: () => import("./json/json.js"),
    writer: () => import("./json/json.js"),
    container: true,
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof table;
export const FORMATS: Record<FormatName, Format> = table;
export const FORMAT_NAMES = Object.keys(table) as FormatName[];

export function extensionOf(fileName = ""): string {
  return /\.([^./\\]+)$/.exec(fileName)?.[1].toLowerCase() ?? "";
}

export function formatByExtension(fileName?: string): FormatName | undefined {
  return FORMAT_NAMES.find((name) => FORMATS[name].extensions.includes(extensionOf(fileName)));
}

export function formatByContent(head: Uint8Array): FormatName | undefined {
  const text = latin1(head);
  return FORMAT_NAMES.find((name) => FORMATS[name].signature?.test(text));
}
