// One FLAC frame (RFC 9639, section 9). Samples are held as float64, in which every sum here is exact.
import { BitReader, crc16, crc8 } from "./bits.js";

export interface StreamLayout {
  channels: number;
  bits: number;
  /** Of every frame but the last, where frames are numbered. */
  blockSize: number;
}

export interface Frame {
  firstSample: number;
  rows: Float64Array[];
  byteCount: number;
}

/** Says what is wrong with a frame. */
export class BadFrame extends Error {}

const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
/** By their code; 0 is the stream's own. */
export const SAMPLE_BITS = [0, 8, 12, NaN, 16, 20, 24, 32];
export const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];

function readResidual(reader: BitReader, out: Float64Array, order: number): void {
  const [method, partitions] = [reader.unsigned(2), 2 ** reader.unsigned(4)];
  const size = out.length / partitions;
  if (method > 1 || !Number.isInteger(size) || size < order) throw new BadFrame("has an impossible residual coding");
  for (let start = 0; start < out.length; start += size) {
    const first = Math.max(start, order);
    const shift = reader.unsigned(4 + method);
    if (shift < (method ? 31 : 15)) reader.rice(out, first, start + size, shift);
    else for (let i = first, bits = reader.unsigned(5); i < start + size; i++) out[i] = reader.signed(bits);
  }
}

function readSubframe(reader: BitReader, length: number, fullBits: number): Float64Array {
  const type = reader.unsigned(7);
  const wasted = reader.unsigned(1) ? reader.unary() + 1 : 0;
  const bits = fullBits - wasted;
  const order = type === 1 ? length : type >= 32 ? type - 31 : type - 8;
  if (bits < 1 || type > 63 || (type > 1 && type < 8) || (type > 12 && type < 32) || order > length)
    throw new BadFrame("has an impossible subframe");
  const out = new Float64Array(length);
  if (type === 0) out.fill(reader.signed(bits));
  for (let i = 0; i < order; i++) out[i] = reader.signed(bits);
  if (type > 1) {
    const [precision, shift] = type >= 32 ? [reader.unsigned(4) + 1, reader.signed(5)] : [0, 0];
    const weights =
      type >= 32
        ? new Float64Array(order).map(() => reader.signed(precision))
        : Float64Array.from(FIXED_PREDICTORS[order]);
    const scale = 2 ** -shift;
    readResidual(reader, out, order);
    for (let i = order; i < length; i++) {
      let sum = 0;
      for (let k = 0; k < order; k++) sum += weights[k] * out[i - 1 - k];
      out[i] += Math.floor(sum * scale);
    }
  }
  return wasted === 0 ? out : out.map((sample) => sample * 2 ** wasted);
}

/** A number coded as UTF-8 codes characters, in up to 7 bytes. */
function readNumber(reader: BitReader): number {
  const first = reader.unsigned(8);
  const length = Math.clz32(~(first << 24));
  let value = first & (0x7f >> length);
  for (let i = 1; i < length; i++) value = value * 64 + (reader.unsigned(8) & 63);
  return value;
}

function undoStereo(assignment: number, [a, b]: Float64Array[]): void {
  for (let i = 0; i < a.length; i++) {
    if (assignment === MID_SIDE) a[i] += Math.ceil(b[i] / 2);
    if (assignment === SIDE_RIGHT) a[i] += b[i];
    else b[i] = a[i] - b[i];
  }
}

/** Decodes the frame at the start of `bytes`. Throws {@link BadFrame}, or `OutOfBits` if it is not all there. */
export function decodeFrame(bytes: Uint8Array, layout: StreamLayout): Frame {
  const reader = new BitReader(bytes);
  if (reader.unsigned(15) !== 0x7ffc) throw new BadFrame("has no sync code");
  const [variable, sizeCode, rateCode, assignment, bitsCode] = [1, 4, 4, 4, 3, 1].map((count) =>
    reader.unsigned(count),
  );
  const number = readNumber(reader);
  let length = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6 || sizeCode === 7) length = reader.unsigned(8 * (sizeCode - 5)) + 1;
  if (rateCode >= 12) reader.unsigned(rateCode === 12 ? 8 : 16);
  if (crc8(bytes.subarray(0, reader.position / 8)) !== reader.unsigned(8) || sizeCode === 0)
    throw new BadFrame("fails its header's checksum");
  const channels = assignment < LEFT_SIDE ? assignment + 1 : assignment <= MID_SIDE ? 2 : 0;
  if (channels !== layout.channels || (bitsCode !== 0 && SAMPLE_BITS[bitsCode] !== layout.bits))
    throw new BadFrame("differs from the stream in its channels or bits");
  const side = assignment < LEFT_SIDE ? -1 : assignment === SIDE_RIGHT ? 0 : 1;
  const rows = Array.from({ length: channels }, (_, channel) =>
    readSubframe(reader, length, layout.bits + (channel === side ? 1 : 0)),
  );
  reader.unsigned(-reader.position & 7);
  if (crc16(bytes.subarray(0, reader.position / 8)) !== reader.unsigned(16)) throw new BadFrame("fails its checksum");
  if (side >= 0) undoStereo(assignment, rows);
  return { firstSample: variable ? number : number * layout.blockSize, rows, byteCount: reader.position / 8 };
}
