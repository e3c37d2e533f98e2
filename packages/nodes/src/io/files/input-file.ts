// Files, pipes and standard input as sources of bytes.
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { DataError } from "@subband/core";
import type { ByteSource } from "@subband/io";
import { streamSource } from "@subband/io/internal";

export interface InputFile extends ByteSource {
  /** Lets go of the file. A regular file opens again if it is read again. */
  close(): void;
}

const MAX_READ = 2 ** 30;

function regularFile(path: string, size: number): InputFile {
  let descriptor: number | undefined;
  return {
    size,
    read(offset, length) {
      descriptor ??= openSync(path, "r");
      const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, size - offset)));
      for (let filled = 0; filled < bytes.length;) {
        const count = readSync(descriptor, bytes, filled, Math.min(MAX_READ, bytes.length - filled), offset + filled);
        if (count === 0) throw new DataError(`the file shrank to ${offset + filled} bytes while it was being read`);
        filled += count;
      }
      return Promise.resolve(new Uint8Array(bytes.buffer, 0, bytes.length));
    },
    close() {
      if (descriptor !== undefined) closeSync(descriptor);
      descriptor = undefined;
    },
  };
}

function pipedFile(stream: Readable): InputFile {
  return { ...streamSource(stream), close: () => void stream.destroy() };
}

/** A worker thread has no `process.stdin`, and a blocking read of a quiet pipe could not be stopped. */
function standardInput(): Readable {
  const stats = fstatSync(0);
  return stats.isFIFO() || stats.isSocket()
    ? new Socket({ fd: 0, readable: true, writable: false })
    : createReadStream("", { fd: 0, autoClose: false, highWaterMark: 1 << 20 });
}

export function openInput(path: string): InputFile {
  if (path === "-" || path === "/dev/stdin") return pipedFile(standardInput());
  const stats = statSync(path);
  if (stats.isDirectory()) throw new DataError("it is a folder");
  return stats.isFile() ? regularFile(path, stats.size) : pipedFile(createReadStream(path));
}
