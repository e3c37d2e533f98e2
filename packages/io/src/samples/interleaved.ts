// Frames of interleaved samples, as in WAV, SigMF and raw files.
import type { Block, SignalInfo, SignalStream, StreamSegment } from "@subband/core";
import { warn } from "@subband/core/internal";
import type { ByteSource } from "../bytes/source.js";
import type { ReadOptions } from "../options.js";
import { decodeFrames, precisionFor } from "./decode.js";
import { extentOf, refuseEmptyExtent } from "./extent.js";
import { SAMPLE_BYTES, storedName, type SampleFormat } from "./types.js";

export interface InterleavedRun {
  info: SignalInfo;
  format: SampleFormat;
  complex: boolean;
  offset: number;
  /** Infinity: to the end of a pipe. */
  byteCount: number;
}

const READ_BYTES = 1 << 18;
const MAX_BLOCK_BYTES = 1 << 26;

function segmentOf(source: ByteSource, run: InterleavedRun, options: ReadOptions, origin: number): StreamSegment {
  const { info, format, complex, offset, byteCount } = run;
  const channels = info.channels.length;
  const frameBytes = channels * SAMPLE_BYTES[format.type] * (complex ? 2 : 1);
  const { first, end, startTime } = extentOf(info, Math.floor(byteCount / frameBytes), options, origin);
  const blockBytes = frameBytes * Math.min(options.blockSize ?? 65536, Math.ceil(MAX_BLOCK_BYTES / frameBytes));
  const warnOfRest = (rest: number): void => {
    if (rest > 0) warn(options, `the last ${rest} bytes are less than a frame of ${frameBytes}, and were left out`);
  };
  warnOfRest(byteCount % frameBytes);

  async function* blocks(): AsyncGenerator<Block> {
    const stop = offset + end * frameBytes;
    for (let at = offset + first * frameBytes; at < stop;) {
      const wanted = Math.min(stop - at, blockBytes * Math.ceil(READ_BYTES / blockBytes));
      const bytes = await source.read(at, wanted, frameBytes);
      const whole = bytes.length - (bytes.length % frameBytes);
      if (whole === 0) {
        if (Number.isFinite(byteCount)) warn(options, `the samples stop at byte ${at}, before the length declared`);
        else warnOfRest(bytes.length);
        return;
      }
      for (let from = 0; from < whole; from += blockBytes)
        yield decodeFrames(bytes.subarray(from, Math.min(whole, from + blockBytes)), format, channels, complex);
      at += whole;
    }
  }
  const length = source.size === undefined ? {} : { length: end - first };
  const precision = precisionFor(format.type);
  return {
    info: { storedAs: storedName(format), ...info, startTime, rowShape: [], ...length, complex, precision },
    blocks: blocks(),
  };
}

/** A segment for each run, seeking to `start`. */
export function interleavedStream(source: ByteSource, runs: InterleavedRun[], options: ReadOptions): SignalStream {
  const origin = runs[0].info.startTime;
  const segments = runs.map((run) => segmentOf(source, run, options, origin));
  const filled = segments.filter(({ info }) => info.length !== 0);
  if (filled.length === 0 && options.start && options.duration !== 0)
    refuseEmptyExtent(options, segments[segments.length - 1].info.startTime - origin);
  return { kind: "stream", segments: filled.length > 0 ? filled : [segments[0]] };
}

export function unnamedChannels(count: number): SignalInfo["channels"] {
  return Array.from({ length: count }, () => ({}));
}
