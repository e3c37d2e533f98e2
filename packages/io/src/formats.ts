// The formats, and how a file's is told. Each is loaded only when a file needs it.
import { latin1 } from "./bytes/fields.js";
import { extensionOf } from "./file-names.js";
import type { Reader, Writer } from "./options.js";
import { parseDatatype } from "./radio/datatype.js";

interface Format {
  extensions: string[];
  /** Matches the first bytes, as Latin-1. */
  signature?: RegExp;
  reader: () => Promise<{ read: Reader }>;
  writer?: () => Promise<{ write: Writer }>;
  /** Holds several named values. */
  container?: boolean;
}

/** Keeps the names in the table's type, and the lazily loaded modules out of the package's declarations. */
const named = <Name extends string>(table: Record<Name, Format>): Record<Name, Format> => table;

export const FORMATS = named({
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
  mat: {
    extensions: ["mat"],
    signature: /^[ -~]{4}.{120}(\0[\cA\cB]IM|[\cA\cB]\0MI)/s,
    reader: () => import("./arrays/mat-read.js"),
    writer: () => import("./arrays/mat-write.js"),
    container: true,
  },
  flac: {
    extensions: ["flac"],
    signature: /^fLaC/,
    reader: () => import("./audio/flac/read.js"),
    writer: () => import("./audio/flac/write.js"),
  },
  png: {
    extensions: ["png"],
    signature: /^\x89PNG/,
    reader: () => import("./images/png.js"),
    writer: () => import("./images/png.js"),
  },
  jpeg: {
    extensions: ["jpg", "jpeg"],
    signature: /^\xff\xd8\xff/,
    reader: () => import("./images/jpeg.js"),
  },
  tiff: {
    extensions: ["tif", "tiff"],
    signature: /^(II[*+]\0|MM\0[*+])/,
    reader: () => import("./images/tiff-read.js"),
    writer: () => import("./images/tiff-write.js"),
  },
  mseed: {
    extensions: ["mseed", "miniseed", "mseed2", "ms", "msd"],
    signature: /^[\d \0]{6}[DRQM][ \0][ -~\0]{12}.?[\cF-\cH]/s,
    reader: () => import("./seismic/mseed-read.js"),
    writer: () => import("./seismic/mseed-write.js"),
  },
  mseed3: {
    extensions: ["mseed3", "ms3"],
    signature: /^MS\cC/,
    reader: () => import("./seismic/mseed-read.js"),
    writer: () => import("./seismic/mseed-write.js"),
  },
  sigmf: {
    extensions: ["sigmf-meta", "sigmf-data", "sigmf"],
    signature: /^.{257}ustar/s,
    reader: () => import("./radio/sigmf-read.js"),
    writer: () => import("./radio/sigmf-write.js"),
  },
  sac: {
    extensions: ["sac"],
    signature: /^.{304}([\cF\cG]\0{3}.{32}[\cA-\cD]\0{3}|\0{3}[\cF\cG].{32}\0{3}[\cA-\cD]).{96}[ -~]{3}/s,
    reader: () => import("./seismic/sac.js"),
    writer: () => import("./seismic/sac.js"),
  },
  ffmpeg: {
    extensions: [
      "mp3",
      "mp2",
      "ogg",
      "oga",
      "opus",
      "m4a",
      "mp4",
      "aac",
      "aif",
      "aiff",
      "aifc",
      "au",
      "caf",
      "w64",
      "wma",
      "wv",
      "ape",
      "ac3",
      "amr",
      "mka",
      "webm",
    ],
    signature: /^(ID3[\cB-\cD]|OggS|....ftyp|FORM....AIF|\.snd|caff|wvpk|\cZE\xdf\xa3|\xff[\xf1-\xf3\xf9-\xfb])/s,
    reader: () => import("./audio/foreign.js"),
  },
  raw: {
    extensions: ["raw", "bin", "iq", "pcm"],
    reader: () => import("./radio/raw.js"),
    writer: () => import("./radio/raw.js"),
  },
  coe: {
    extensions: ["coe"],
    signature: /^[ \t]*(memory_initialization_)?radix\s*=/im,
    reader: () => import("./designs/coe.js"),
  },
  csv: {
    extensions: ["csv", "tsv", "tab", "txt"],
    reader: () => import("./tables/csv-read.js"),
    writer: () => import("./tables/csv-write.js"),
  },
  json: {
    extensions: ["json"],
    signature: /^(\xef\xbb\xbf)?\s*(\{\s*"|\[\s*[[{])/,
    reader: () => import("./json/json.js"),
    writer: () => import("./json/json.js"),
    container: true,
  },
});

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

export function formatByExtension(fileName?: string): FormatName | undefined {
  const extension = extensionOf(fileName);
  return parseDatatype(extension) ? "raw" : FORMAT_NAMES.find((name) => FORMATS[name].extensions.includes(extension));
}

export function formatByContent(head: Uint8Array): FormatName | undefined {
  const text = latin1(head);
  return FORMAT_NAMES.find((name) => FORMATS[name].signature?.test(text));
}
