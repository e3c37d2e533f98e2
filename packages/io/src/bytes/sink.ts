import { concat } from "./fields.js";

/** Where bytes go. A writer does not change what it has handed over. */
export interface ByteSink {
  write(bytes: Uint8Array): Promise<void>;
  /** Replaces bytes already written, without moving the end. A pipe has no `patch`. */
  patch?(offset: number, bytes: Uint8Array): Promise<void>;
}

/** A sink that keeps what it gets. */
export function memorySink(): Required<ByteSink> & { bytes(): Uint8Array } {
  let parts: Uint8Array[] = [];
  const bytes = (): Uint8Array => (parts = [concat(parts)])[0];
  return {
    bytes,
    write(part) {
      parts.push(part);
      return Promise.resolve();
    },
    patch(offset, part) {
      bytes().set(part, offset);
      return Promise.resolve();
    },
  };
}
