// Telling values apart, and taking signals and transforms apart by segment and channel.
import type { Block, Data, Signal, SignalInfo, SignalStream, StreamInfo, Transform } from "@subband/core";
import type { ValueType } from "../definition/ports.js";
import { asData, asNdArray, isData, rowsOf, sliceBlock, viewOf } from "./rows.js";

const KINDS: readonly ValueType[] = ["signal", "transform", "fir", "iir", "bank", "trees", "table", "plot"];

export function typeOf(value: unknown): ValueType {
  if (typeof value === "number") return "number";
  if (Array.isArray(value)) {
    const first = typeOf(value[0]);
    return first === "number" ? "list" : first === "signal" || first === "transform" ? first : "json";
  }
  const kind = typeof value === "object" && value !== null && "kind" in value ? value.kind : undefined;
  return kind === "stream" ? "signal" : (KINDS.find((known) => known === kind) ?? "json");
}

export function isStream(value: unknown): value is SignalStream {
  return typeof value === "object" && value !== null && "kind" in value && value.kind === "stream";
}

/** The segments of a record, which has one unless there are gaps. */
export function segmentsOf<T extends Signal | Transform>(value: T | T[]): T[] {
  return Array.isArray(value) ? value : [value];
}

/** What a result takes over from the signal that it was computed from. */
export function infoOf(source: Partial<SignalInfo> = {}): SignalInfo {
  const { sampleRate, startTime = 0, epoch, channels = [{}], spatial, fullScale, splitLength } = source;
  const known = Object.entries({ sampleRate, epoch, spatial, fullScale, splitLength }).filter(
    ([, value]) => value !== undefined,
  );
  return { ...Object.fromEntries(known), startTime, channels };
}

/** `data` as a signal with the rate, start and channels of `source`, but for `changes`. */
export function signalOf(data: Data, source: Partial<SignalInfo> = {}, changes: Partial<SignalInfo> = {}): Signal {
  const { shape, re, im } = asNdArray(data);
  const storedAs = changes.storedAs === undefined ? {} : { storedAs: changes.storedAs };
  return { kind: "signal", shape, re, ...(im && { im }), ...infoOf({ ...source, ...changes }), ...storedAs };
}

export function streamInfoOf({ kind: _kind, shape, re, im, ...info }: Signal): StreamInfo {
  return {
    ...info,
    rowShape: shape.slice(info.channels.length > 1 ? 1 : 0, -1),
    length: shape.at(-1) ?? 1,
    complex: im !== undefined,
    precision: re instanceof Float32Array ? "float32" : "float64",
  };
}

/** A record as a stream of views. */
export function streamOf(record: Signal | Signal[], blockSize: number): SignalStream {
  function* blocksOf(signal: Signal): Generator<Block> {
    const rows = rowsOf(signal);
    const length = signal.shape.at(-1) ?? 1;
    for (let start = 0; start < length; start += blockSize)
      yield sliceBlock(rows, start, Math.min(length, start + blockSize));
  }
  const segments = segmentsOf(record).map((signal) => ({ info: streamInfoOf(signal), blocks: blocksOf(signal) }));
  return { kind: "stream", segments };
}

export function infoOfPart(part: Signal | Transform): SignalInfo | undefined {
  return part.kind === "signal" ? part : part.source;
}

/** Views of each channel on its own. */
export function splitChannels<T extends Signal | Transform>(part: T): T[];
export function splitChannels(part: Signal | Transform): (Signal | Transform)[] {
  const channels = infoOfPart(part)?.channels ?? [];
  if (channels.length <= 1) return [part];
  return channels.map((channel, index) => {
    const lane = (data: Data): ReturnType<typeof viewOf> => {
      const array = asNdArray(data);
      return viewOf(array, (index * array.re.length) / channels.length, array.shape.slice(1));
    };
    if (part.kind === "signal") return { ...part, ...lane(part), channels: [channel] };
    const entries = Object.entries(part).map(([name, value]): [string, unknown] => [
      name,
      isData(value) ? asData(lane(value)) : value,
    ]);
    return { ...part, ...Object.fromEntries(entries), source: infoOf({ ...part.source, channels: [channel] }) };
  });
}

/** One named array of a transform as a signal, at its own rate and start. */
export function bandOf(transform: Transform, name: string): Signal {
  const data = transform[name];
  if (!isData(data)) {
    const names = Object.keys(transform).filter((key) => isData(transform[key]));
    throw Object.assign(new RangeError(`there is no array "${name}"; there are ${names.join(", ")}`), {
      name: "ParameterError",
    });
  }
  const { sampleRate, startTime } = infoOf(transform.source);
  const timing = transform.timing?.[name];
  // Arrays from another program's file have no timing, and share the file's rate.
  if (!timing) return signalOf(data, transform.source, transform.method ? { sampleRate: undefined } : {});
  if (sampleRate === undefined) return signalOf(data, transform.source);
  return signalOf(data, transform.source, {
    sampleRate: sampleRate / timing.step,
    startTime: startTime + timing.offset / sampleRate,
  });
}
