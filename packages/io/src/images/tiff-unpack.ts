// The lossless compressions of TIFF 6.0, sections 9 and 13, and Adobe's deflate.
import { inflate } from "../bytes/inflate.js";

/** Returns at most `size` bytes, and fewer if the data is cut short or wrong. */
type Unpack = (packed: Uint8Array, size: number, offset: number) => Uint8Array;

const [CLEAR, END, FIRST_FREE] = [256, 257, 258];

const unpackLzw: Unpack = (packed, size) => {
  const out = new Uint8Array(size);
  // Each code stands for a stretch of what has been written.
  const [starts, lengths] = [new Uint32Array(4096), new Uint32Array(4096)];
  let [filled, free, width, previous] = [0, FIRST_FREE, 9, 0];
  for (let bit = 0; bit + width <= 8 * packed.length && filled < size;) {
    const at = Math.floor(bit / 8);
    const code =
      (((packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2]) >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === CLEAR) {
      [free, width, previous] = [FIRST_FREE, 9, 0];
      continue;
    }
    if (previous > 0 && free < 4096) {
      starts[free] = filled - previous;
      lengths[free++] = previous + 1;
      if (free === (1 << width) - 1 && width < 12) width++;
    }
    if (code === END || code >= free) break;
    previous = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) out[filled++] = code;
    else for (let i = 0; i < previous && filled < size; i++) out[filled++] = out[starts[code] + i];
  }
  return out.subarray(0, filled);
};

const unpackRuns: Unpack = (packed, size) => {
  const out = new Uint8Array(size);
  let filled = 0;
  for (let at = 0; at + 1 < packed.length && filled < size;) {
    const control = packed[at++];
    if (control < 128) for (let i = 0; i <= control && at < packed.length; i++) out[filled++] = packed[at++];
    else if (control > 128) {
      out.fill(packed[at++], filled, filled + 257 - control);
      filled += 257 - control;
    }
  }
  return out.subarray(0, filled);
};

const unpackDeflate: Unpack = (packed, limit, offset) => inflate(packed, { what: "a strip or tile", offset, limit });

/** By the Compression tag. `ratio` bounds how much the method can shrink data. */
export const COMPRESSIONS: Partial<Record<number, { unpack: Unpack; ratio: number }>> = {
  1: { unpack: (packed) => packed, ratio: 1 },
  5: { unpack: unpackLzw, ratio: 2731 },
  8: { unpack: unpackDeflate, ratio: 1032 },
  32946: { unpack: unpackDeflate, ratio: 1032 },
  32773: { unpack: unpackRuns, ratio: 64 },
};
