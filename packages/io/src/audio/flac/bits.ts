// Big-endian bit fields and Rice codes.
import { forwardCrc } from "../../bytes/crc.js";

export const crc8 = forwardCrc(8, 0x07);
export const crc16 = forwardCrc(16, 0x8005);

/** Thrown when a frame needs more bytes than there are. */
export class OutOfBits extends Error {}

export class BitReader {
  /** In bits. */
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  /** Up to 48 bits. */
  unsigned(count: number): number {
    if (count > 24) return this.unsigned(count - 24) * 2 ** 24 + this.unsigned(24);
    const window = this.window();
    this.position += count;
    if (this.position > 8 * this.bytes.length) throw new OutOfBits();
    return count === 0 ? 0 : window >>> (32 - count);
  }

  signed(count: number): number {
    if (count > 24) return this.signed(count - 24) * 2 ** 24 + this.unsigned(24);
    return (this.unsigned(count) << (32 - count)) >> (32 - count);
  }

  /** The number of zeros before the next one. */
  unary(): number {
    const start = this.position;
    let window = this.window();
    for (; window === 0; window = this.window()) this.unsigned(24);
    this.position += Math.clz32(window) + 1;
    return this.position - 1 - start;
  }

  /** Fills `out` from `first` to `end` with Rice codes of parameter `shift`. */
  rice(out: Float64Array, first: number, end: number, shift: number): void {
    for (let i = first; i < end; i++) {
      const window = this.window();
      const zeros = Math.clz32(window);
      let folded: number;
      if (zeros + shift < 25) {
        // The whole code lies in the window; its closing one is taken off again.
        folded = (window >>> (31 - zeros - shift)) + ((zeros - 1) << shift);
        this.position += zeros + 1 + shift;
      } else folded = this.unary() * 2 ** shift + this.unsigned(shift);
      out[i] = (folded >>> 1) ^ -(folded & 1);
    }
  }

  /** The next 25 bits or more, at the top of a word. Past the end they are zeros. */
  private window(): number {
    const { bytes, position } = this;
    const at = position >>> 3;
    return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) << (position & 7);
  }
}

export class BitWriter {
  private readonly buffer: Uint8Array;
  private length = 0;
  private pending = 0;
  private pendingBits = 0;

  constructor(capacity: number) {
    this.buffer = new Uint8Array(capacity);
  }

  /** The low `count` bits of `value`, which may be negative. */
  put(value: number, count: number): void {
    if (count > 24) {
      this.put(Math.floor(value / 2 ** 24), count - 24);
      this.put(value, 24);
      return;
    }
    this.pending = (this.pending << count) | (value & ((1 << count) - 1));
    for (this.pendingBits += count; this.pendingBits >= 8; this.pendingBits -= 8)
      this.buffer[this.length++] = this.pending >>> (this.pendingBits - 8);
  }

  rice(folded: number, shift: number): void {
    let zeros = folded >>> shift;
    for (; zeros > 16; zeros -= 16) this.put(0, 16);
    this.put((1 << shift) | (folded & ((1 << shift) - 1)), zeros + 1 + shift);
  }

  /** All so far, padded with zeros to a whole byte. */
  bytes(): Uint8Array {
    this.put(0, -this.pendingBits & 7);
    return this.buffer.subarray(0, this.length);
  }
}
