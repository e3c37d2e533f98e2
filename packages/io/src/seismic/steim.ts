// Steim 1 and 2 compression (SEED manual 2.4, appendix B): first differences packed in frames of sixteen words.
// Word 0 of a frame holds a 2-bit code for each word. Words 1 and 2 of the first hold the first and last sample.
import { viewOf } from "../bytes/fields.js";

const FRAME_BYTES = 64;

/** `count` differences of `bits` each. In Steim 2 the word's top two bits, `tag`, refine its code. */
interface Packing {
  code: number;
  tag?: number;
  count: number;
  bits: number;
}

/** The densest first. */
const PACKINGS: Record<1 | 2, Packing[]> = {
  1: [
    { code: 1, count: 4, bits: 8 },
    { code: 2, count: 2, bits: 16 },
    { code: 3, count: 1, bits: 32 },
  ],
  2: [
    { code: 3, tag: 2, count: 7, bits: 4 },
    { code: 3, tag: 1, count: 6, bits: 5 },
    { code: 3, tag: 0, count: 5, bits: 6 },
    { code: 1, count: 4, bits: 8 },
    { code: 2, tag: 3, count: 3, bits: 10 },
    { code: 2, tag: 2, count: 2, bits: 15 },
    { code: 2, tag: 1, count: 1, bits: 30 },
  ],
};

/** By 4 * code + tag. */
const LOOKUP = ([1, 2] as const).map((level) =>
  Array.from({ length: 16 }, (_, key) => PACKINGS[level].find(({ code, tag = key & 3 }) => 4 * code + tag === key)),
);

export function steimCapacity(level: 1 | 2, byteCount: number): number {
  return Math.floor(byteCount / FRAME_BYTES) * 15 * PACKINGS[level][0].count;
}

/** The samples, or what is wrong with the frames. `intact` is false if the last sample is not the one recorded. */
export function decodeSteim(
  level: 1 | 2,
  bytes: Uint8Array,
  length: number,
  littleEndian: boolean,
): { samples: Int32Array; intact: boolean } | string {
  const view = viewOf(bytes);
  const lookup = LOOKUP[level - 1];
  const samples = new Int32Array(length);
  let filled = 0;
  for (let frame = 0; frame + FRAME_BYTES <= bytes.length && filled < length; frame += FRAME_BYTES) {
    const codes = view.getUint32(frame, littleEndian);
    for (let index = frame === 0 ? 3 : 1; index < 16 && filled < length; index++) {
      const code = (codes >>> (30 - 2 * index)) & 3;
      if (code === 0) continue;
      const word = view.getInt32(frame + 4 * index, littleEndian);
      const packing = lookup[4 * code + (word >>> 30)];
      if (!packing) return `hold an impossible code in word ${index} of frame ${frame / FRAME_BYTES}`;
      const { count, bits } = packing;
      // Bytes and half words keep their order in a little-endian record; bit fields belong to the swapped word.
      const reversed = littleEndian && packing.tag === undefined;
      for (let k = 0; k < count && filled < length; k++)
        samples[filled++] = (word << (32 - bits * (reversed ? k + 1 : count - k))) >> (32 - bits);
    }
  }
  if (filled < length) return `hold ${filled} samples where the header has ${length}`;
  samples[0] = view.getInt32(4, littleEndian);
  for (let i = 1; i < length; i++) samples[i] += samples[i - 1];
  return { samples, intact: samples[length - 1] === view.getInt32(8, littleEndian) };
}

/**
 * Packs as many of `samples` as fit into `frames`, big-endian, and returns how many that was and the bytes used. It
 * stops early at a step that Steim 2 cannot hold, since a record's first sample may be anything.
 */
export function encodeSteim(
  level: 1 | 2,
  samples: ArrayLike<number>,
  previous: number,
  frames: Uint8Array,
): { count: number; byteCount: number } {
  const view = viewOf(frames);
  const fits = (step: number, bits: number): boolean => (step << (32 - bits)) >> (32 - bits) === step;
  const opening = (samples[0] - previous) | 0;
  const stepAt = (i: number): number => (i > 0 ? (samples[i] - samples[i - 1]) | 0 : fits(opening, 30) ? opening : 0);
  let done = 0;
  let at = 12;
  for (; at < frames.length && done < samples.length; at += 4) {
    if (at % FRAME_BYTES === 0) continue;
    const packing = PACKINGS[level].find(({ count, bits }) => {
      if (done + count > samples.length) return false;
      for (let k = 0; k < count; k++) if (!fits(stepAt(done + k), bits)) return false;
      return true;
    });
    if (!packing) break;
    const { code, tag = 0, count, bits } = packing;
    let word = 0;
    for (let k = 0; k < count; k++) word = (word << bits) | (stepAt(done++) & (-1 >>> (32 - bits)));
    view.setInt32(at, word | (tag << 30));
    const frame = at - (at % FRAME_BYTES);
    view.setInt32(frame, view.getInt32(frame) | (code << (30 - (at - frame) / 2)));
  }
  view.setInt32(4, samples[0]);
  view.setInt32(8, samples[done - 1]);
  return { count: done, byteCount: FRAME_BYTES * Math.ceil(at / FRAME_BYTES) };
}
