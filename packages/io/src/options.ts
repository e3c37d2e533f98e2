import type { Design, Signal, SignalStream, Table, Transform, WarningOptions } from "@subband/core";
import type { ByteSink } from "./bytes/sink.js";
import type { ByteSource } from "./bytes/source.js";
import type { FormatName } from "./formats.js";
import type { Encoding } from "./samples/types.js";

/** What a file can hold. A list of signals is a record with gaps; the last cases are any other JSON. */
export type Contents =
  Signal | Signal[] | SignalStream | Transform | Design | Table | number | string | boolean | null | object;

export interface TextOptions {
  /** The name or number (from 1) of the column of times, or "none". Default: found by its name or its timestamps. */
  timeColumn?: string;
  /** Of a time column that names no unit. Default: seconds. */
  timeUnit?: "s" | "ms" | "us" | "ns" | "min" | "h" | "day";
  /** Default: found from the numbers. */
  decimal?: "point" | "comma";
  delimiter?: "comma" | "semicolon" | "tab" | "space" | "bar";
  /** Such as "windows-1251". Default: by the byte-order mark, else UTF-8, else Windows-1252. */
  textEncoding?: string;
  /** For dates such as 01/02/2024. */
  dateOrder?: "day-first" | "month-first";
  /** Lines to pass over at the top. */
  skipLines?: number;
}

export interface ReadOptions extends TextOptions, WarningOptions {
  /** The file's name, whose extension is used when the content does not tell the format. */
  fileName?: string;
  format?: FormatName;
  /** In Hz, for a file that has none. It replaces a file's own rate, with a warning. */
  sampleRate?: number;
  /** Seconds to pass over, counted from the first sample. */
  start?: number;
  /** The most seconds to read. */
  duration?: number;
  /** What a file of bare numbers stands for. Default: a signal, or a table if its first column is frequency. */
  as?: "signal" | "table" | "design";
  /** The one array to take from an NPZ or MAT file. */
  array?: string;
  /** Names or numbers (from 1) of the channels to keep, separated by commas. A name may hold `*` and `?`. */
  select?: string;
  /** Joins a record's segments, and fills a table's empty cells. */
  fillGaps?: "zero" | "hold" | "linear";
  /** Of raw samples, such as "cf32_le", "cu8" or "int16". */
  sampleType?: string;
  /** How many channels raw samples interleave, or lie along an axis of an array. */
  channels?: number;
  /** Scales raw and SigMF integers to [-1, 1). */
  fullRange?: boolean;
  /** Samples in a block of a stream. */
  blockSize?: number;
  /** Opens a file that belongs with this one, such as SigMF's data. */
  openCompanion?: (fileName: string) => Promise<ByteSource>;
}

export interface WriteOptions extends WarningOptions {
  /** The file's name, whose extension gives the format. */
  fileName?: string;
  format?: FormatName;
  /** Of the main array, in a format that names its arrays. Default: "out". */
  name?: string;
  /** Further values for an NPZ, MAT or JSON file. */
  more?: Record<string, Contents>;
  /** Default: as the samples were stored, if the format can hold that. */
  encoding?: Encoding;
  /** Adds triangular dither before rounding. Default: when audio is cut to 16 bits or fewer. */
  dither?: boolean;
  /** Of the dither. */
  seed?: number;
  /** Opens a further file, such as SigMF's metadata. */
  openCompanion?: (fileName: string) => Promise<ByteSink>;
}

export type Reader = (source: ByteSource, options: ReadOptions) => Promise<Contents>;
export type Writer = (value: Contents, sink: ByteSink, options: WriteOptions) => Promise<void>;

/** An option as a graph and the command line spell it: `timeColumn (--time-column)`. */
export function optionName(name: keyof ReadOptions | keyof WriteOptions, value?: string): string {
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return value === undefined ? `${name} (${flag})` : `${name} to ${value} (${flag} ${value})`;
}
