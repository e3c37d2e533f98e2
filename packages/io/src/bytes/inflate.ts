import zlib from "node:zlib";
import { damaged, MAX_BYTES } from "./limits.js";

/** Unpacks deflated bytes, giving up as soon as they outgrow `limit`. */
export function inflate(
  packed: Uint8Array,
  { what, offset, limit = MAX_BYTES, raw = false }: { what: string; offset: number; limit?: number; raw?: boolean },
): Uint8Array {
  try {
    return (raw ? zlib.inflateRawSync : zlib.inflateSync)(packed, { maxOutputLength: Math.max(1, limit) });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const problem = code === "ERR_BUFFER_TOO_LARGE" ? `it holds more than the ${limit} bytes declared` : message;
    return damaged(what, offset, `cannot be unpacked: ${problem}`);
  }
}

/** The first bytes of a zlib stream, enough for a header that says how long the rest is. */
export function inflateStart(packed: Uint8Array, { what, offset }: { what: string; offset: number }): Uint8Array {
  try {
    return zlib.inflateSync(packed.subarray(0, 1024), { finishFlush: zlib.constants.Z_SYNC_FLUSH });
  } catch (error) {
    return damaged(what, offset, `cannot be unpacked: ${(error as Error).message}`);
  }
}
