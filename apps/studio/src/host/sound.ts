import type { Value } from "@subband/graph-runtime/graph";
import { asRecording, timeBaseOf } from "@subband/nodes/plot";
import type { Sound } from "../protocol.js";
import { Refusal } from "./access.js";

const MAX_SAMPLES = 2 ** 22;
/** Slower records, such as seismograms, are sped up to this rate, and faster ones slowed to the other. */
const AUDIBLE_RATES = [8000, 192000];

/** The start of the part of a signal in `range`, for listening: two channels at most, and never over full scale. */
export function soundOf(value: Value, range?: [number, number]): Sound {
  const recording = asRecording(value);
  const [from, to] = range ?? [-Infinity, Infinity];
  const startOf = timeBaseOf(recording ? [recording] : []).startOf;
  const segment = recording?.segments.find(
    ({ info, rows }) => startOf(info) + rows[0].re.length / (info.sampleRate ?? 1) > from,
  );
  const rate = segment?.info.sampleRate;
  if (!segment || rate === undefined) throw new Refusal("there is nothing to play here", 400);
  const start = startOf(segment.info);
  const first = Math.max(0, Math.floor((from - start) * rate));
  const last = Math.max(first + 1, Math.min(first + MAX_SAMPLES, Math.ceil((to - start) * rate)));
  const channels = segment.rows
    .slice(0, 2)
    .map(({ re }) => new Float32Array(re.read(first, last)).map((sample) => (Number.isFinite(sample) ? sample : 0)));
  const peak = Math.max(
    ...channels.map((samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 1)),
  );
  const sampleRate = Math.min(Math.max(rate, AUDIBLE_RATES[0]), AUDIBLE_RATES[1]);
  return {
    sampleRate,
    start: start + first / rate,
    speed: sampleRate / rate,
    channels: peak > 1 ? channels.map((samples) => samples.map((sample) => sample / peak)) : channels,
  };
}
