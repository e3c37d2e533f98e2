// Signals too large for memory go to temporary files as float32, with their extremes kept for zooming.
import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { RealArray } from "@subband/core";
import type { StreamEvent } from "@subband/graph-runtime/graph";
import { Extremes, type Recording, type Trace } from "@subband/nodes/plot";

/** No more are drawn, and each takes an open file. */
const MAX_ROWS = 16;

class FileTrace implements Trace {
  length = 0;
  private readonly file: number;
  private readonly summary = new Extremes(256);

  constructor() {
    const path = join(tmpdir(), `subband-${randomUUID()}`);
    this.file = openSync(path, "wx+", 0o600);
    // It lives on until it is closed, and not even a crash leaves it behind.
    unlinkSync(path);
  }

  append(samples: RealArray): void {
    const single = samples instanceof Float32Array ? samples : new Float32Array(samples);
    writeFileSync(this.file, single);
    this.summary.add(single);
    this.length += single.length;
  }

  read(start: number, end: number): RealArray {
    const samples = new Float32Array(Math.max(0, Math.min(end, this.length) - start));
    readSync(this.file, samples, 0, samples.byteLength, 4 * start);
    return samples;
  }

  extremes(): Extremes {
    return this.summary;
  }

  close(): void {
    closeSync(this.file);
  }
}

export class Spool {
  readonly recording: Recording = { kind: "recording", segments: [] };
  complete = false;
  private readonly traces: FileTrace[] = [];
  private rows: { re: FileTrace; im?: FileTrace }[] = [];

  /** Undefined ends the stream. */
  add(event: StreamEvent | undefined): void {
    const trace = (): FileTrace => this.traces[this.traces.push(new FileTrace()) - 1];
    if (!event) this.complete = true;
    else if (event.type === "start") {
      const { channels, rowShape, complex } = event.info;
      const count = Math.min(
        MAX_ROWS,
        rowShape.reduce((size, side) => size * side, channels.length),
      );
      this.rows = Array.from({ length: count }, () => ({ re: trace(), im: complex ? trace() : undefined }));
      this.recording.segments.push({ info: event.info, rows: this.rows });
    } else if (event.type === "block") {
      this.rows.forEach(({ re, im }, i) => {
        const row = event.block[i];
        re.append("re" in row ? row.re : row);
        if ("re" in row && row.im) im?.append(row.im);
      });
    }
  }

  close(): void {
    for (const trace of this.traces.splice(0)) trace.close();
  }
}
