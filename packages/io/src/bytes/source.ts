import { concat } from "./fields.js";
import { checkLimit, MAX_BYTES } from "./limits.js";

/** Bytes to read: a file, memory or a pipe. */
export interface ByteSource {
  /** Undefined for a pipe, which cannot go back before the offset last read. */
  size?: number;
  /** `length` bytes, or fewer at the end. With `atLeast`, a pipe returns as soon as it has that many. */
  read(offset: number, length: number, atLeast?: number): Promise<Uint8Array>;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => Promise.resolve(bytes.subarray(offset, offset + length)) };
}

/** A source over chunks that come once, such as a Node.js or web stream. */
export function streamSource(chunks: AsyncIterable<Uint8Array>): ByteSource {
  const iterator = chunks[Symbol.asyncIterator]();
  let held: Uint8Array = new Uint8Array(0);
  let position = 0;
  return {
    async read(offset, length, atLeast = length) {
      let parts = [held];
      let end = position + held.length;
      while (end < offset + atLeast) {
        const next = await iterator.next();
        if (next.done) break;
        if (end <= offset) [parts, position] = [[], end];
        parts.push(next.value);
        end += next.value.length;
      }
      const passed = Math.min(offset, end) - position;
      held = (parts.length === 1 ? parts[0] : concat(parts)).subarray(passed);
      position += passed;
      return held.subarray(0, length);
    },
  };
}

export async function readAll(source: ByteSource, limit = MAX_BYTES): Promise<Uint8Array> {
  checkLimit("the file", source.size ?? 0, limit);
  const bytes = await source.read(0, source.size ?? limit + 1);
  checkLimit("what came through the pipe", bytes.length, limit);
  return bytes;
}

/** The source itself, or all of a pipe in memory. */
export async function seekable(source: ByteSource): Promise<ByteSource & { size: number }> {
  const whole = source.size === undefined ? memorySource(await readAll(source)) : source;
  return whole as ByteSource & { size: number };
}
