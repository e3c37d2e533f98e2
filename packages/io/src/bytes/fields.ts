import { damaged } from "./limits.js";

/** Reads the fields of a header. One that lies past the end is refused with its offset in the file. */
export class Fields {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly what: string,
    readonly littleEndian: boolean,
    /** Where `bytes` lies in the file. */
    readonly base = 0,
  ) {
    this.view = viewOf(bytes);
  }

  u8 = (at: number): number => this.view.getUint8(this.need(at, 1));
  i8 = (at: number): number => this.view.getInt8(this.need(at, 1));
  u16 = (at: number): number => this.view.getUint16(this.need(at, 2), this.littleEndian);
  i16 = (at: number): number => this.view.getInt16(this.need(at, 2), this.littleEndian);
  u32 = (at: number): number => this.view.getUint32(this.need(at, 4), this.littleEndian);
  i32 = (at: number): number => this.view.getInt32(this.need(at, 4), this.littleEndian);
  u64 = (at: number): number => Number(this.view.getBigUint64(this.need(at, 8), this.littleEndian));
  f32 = (at: number): number => this.view.getFloat32(this.need(at, 4), this.littleEndian);
  f64 = (at: number): number => this.view.getFloat64(this.need(at, 8), this.littleEndian);
  slice = (at: number, length: number): Uint8Array => this.bytes.subarray(this.need(at, length), at + length);
  text = (at: number, length: number): string => latin1(this.slice(at, length));

  refuse(field: string, at: number, problem: string): never {
    return damaged(field, this.base + at, problem);
  }

  private need(at: number, length: number): number {
    if (at >= 0 && length >= 0 && at + length <= this.bytes.length) return at;
    const left = Math.max(0, this.bytes.length - at);
    return this.refuse(this.what, at, `is cut short: it needs ${length} bytes there and has ${left}`);
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

export function latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function concat(parts: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Text, bytes, or an unsigned integer with its size in bytes. */
export type Field = string | Uint8Array | [value: number, size: number];

/** Lays fields end to end. */
export function pack(fields: Field[], littleEndian = true): Uint8Array {
  return concat(
    fields.map((field) => {
      if (typeof field === "string") return utf8(field);
      if (!Array.isArray(field)) return field;
      const [value, size] = field;
      const bytes = Uint8Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) % 256);
      return littleEndian ? bytes : bytes.reverse();
    }),
  );
}
