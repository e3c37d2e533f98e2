// The values that travel on a graph's wires and through file readers and writers.
import type { Data, NdArray, Precision } from "./data.js";

export interface Channel {
  /** "left", "red", or a seismic id such as "IU.COLA.00.LHZ". */
  name?: string;
  unit?: string;
}

export interface SignalInfo {
  /** In Hz. Absent if unknown. */
  sampleRate?: number;
  /** Time of the first sample in seconds, counted from `epoch` if there is one. */
  startTime: number;
  /** Whole seconds since 1970-01-01 UTC, kept apart from `startTime` so that nanoseconds survive. */
  epoch?: number;
  /** At least one. With more than one, the array's first axis runs over them. */
  channels: Channel[];
  /** Set on an array whose axes are space, not time: an image or a volume. */
  spatial?: boolean;
  /** The value of white in an image, such as 255. */
  fullScale?: number;
  /** On the bands of a streaming filter bank: how many samples were split, so that synthesis returns as many. */
  splitLength?: number;
  /** How the samples were stored in their file, such as "int16". Gone once any node has worked on them. */
  storedAs?: string;
}

/** Samples and what is known of them. A record with gaps is a list of these, its segments. */
export interface Signal extends NdArray, SignalInfo {
  kind: "signal";
}

/** What is known of one segment before its samples arrive. */
export interface StreamInfo extends SignalInfo {
  /** One channel's axes before the last, along which it streams. Empty for a 1-D signal. */
  rowShape: number[];
  /** Samples along the last axis. Absent for a live source. */
  length?: number;
  complex: boolean;
  precision: Precision;
}

/** The next samples of a segment: equally long 1-D rows, one per channel and, within it, per index of `rowShape`. */
export type Block = Data[];

export interface StreamSegment {
  info: StreamInfo;
  blocks: Iterable<Block> | AsyncIterable<Block>;
}

/** A signal that arrives in blocks. It can be read once, each segment to its end before the next. */
export interface SignalStream {
  kind: "stream";
  segments: Iterable<StreamSegment> | AsyncIterable<StreamSegment>;
}
