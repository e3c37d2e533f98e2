// As much of ZIP (PKWARE's APPNOTE 6.3) as NumPy uses: stored and deflated entries, and 64-bit sizes.
import zlib from "node:zlib";
import { concat, Fields, pack, utf8, type Field } from "../bytes/fields.js";
import { inflate } from "../bytes/inflate.js";
import { checkLimit, damaged, MAX_BYTES } from "../bytes/limits.js";
import type { ByteSink } from "../bytes/sink.js";

export interface ZipEntry {
  name: string;
  size: number;
  unpack(): Uint8Array;
}

const [LOCAL, CENTRAL, END, END_64, LOCATOR_64] = [0x04034b50, 0x02014b50, 0x06054b50, 0x06064b50, 0x07064b50];
const LONG = 0xffffffff;
export const MAX_COMMENT_BYTES = 65535;

function entryAt(zip: Fields, at: number): ZipEntry {
  if (zip.u32(at) !== CENTRAL) damaged("an entry of the ZIP directory", at, "has no signature");
  const name = new TextDecoder().decode(zip.slice(at + 46, zip.u16(at + 28)));
  const sizes = [zip.u32(at + 24), zip.u32(at + 20), zip.u32(at + 42)];
  const extras = at + 46 + zip.u16(at + 28);
  for (let extra = extras; extra + 4 <= extras + zip.u16(at + 30); extra += 4 + zip.u16(extra + 2)) {
    if (zip.u16(extra) !== 1) continue;
    for (let i = 0, field = extra + 4; i < 3; i++) {
      if (sizes[i] !== LONG) continue;
      sizes[i] = zip.u64(field);
      field += 8;
    }
  }
  const [size, packedSize, local] = sizes;
  const unpack = (): Uint8Array => {
    const method = zip.u16(at + 10);
    if (zip.u16(at + 8) & 1) damaged(name, local, "is encrypted");
    if (method !== 0 && method !== 8) damaged(name, local, `is packed by method ${method}; only deflate is read`);
    if (zip.u32(local) !== LOCAL) damaged(name, local, "has no signature");
    const packed = zip.slice(local + 30 + zip.u16(local + 26) + zip.u16(local + 28), packedSize);
    const bytes = method === 0 ? packed : inflate(packed, { what: name, offset: local, limit: size, raw: true });
    if (bytes.length !== size || zlib.crc32(bytes) !== zip.u32(at + 16)) damaged(name, local, "fails its checksum");
    return bytes;
  };
  return { name, size, unpack };
}

export function readZip(bytes: Uint8Array): { entries: ZipEntry[]; comment: string } {
  const zip = new Fields(bytes, "the ZIP archive", true);
  let end = bytes.length - 22;
  while (end >= 0 && zip.u32(end) !== END) {
    if (bytes.length - --end > MAX_COMMENT_BYTES + 22) end = -1;
  }
  if (end < 0) damaged("the ZIP directory, which should end", bytes.length, "is missing: the file is cut short");
  const long = end >= 20 && zip.u32(end - 20) === LOCATOR_64 ? zip.u64(end - 12) : undefined;
  if (long !== undefined && zip.u32(long) !== END_64) damaged("the ZIP64 directory", long, "has no signature");
  const count = long === undefined ? zip.u16(end + 10) : zip.u64(long + 32);
  const entries: ZipEntry[] = [];
  for (let at = long === undefined ? zip.u32(end + 16) : zip.u64(long + 48); entries.length < count;) {
    entries.push(entryAt(zip, at));
    at += 46 + zip.u16(at + 28) + zip.u16(at + 30) + zip.u16(at + 32);
  }
  checkLimit(
    "what the archive unpacks to",
    entries.reduce((sum, { size }) => sum + size, 0),
    MAX_BYTES,
  );
  return { entries, comment: new TextDecoder().decode(bytes.subarray(end + 22)) };
}

/** Stores the entries unpacked and undated, so that equal contents give equal files. */
export async function writeZip(
  entries: Iterable<[name: string, parts: Uint8Array[]]>,
  comment: Uint8Array,
  sink: ByteSink,
): Promise<void> {
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const [text, parts] of entries) {
    const name = utf8(text);
    const size = parts.reduce((sum, part) => sum + part.length, 0);
    checkLimit("the archive", offset + size, MAX_BYTES);
    checkLimit("the archive", directory.length + 1, 65534, "arrays");
    const crc = parts.reduce((sum, part) => (part.length > 0 ? zlib.crc32(part, sum) : sum), 0);
    // Version 2.0, UTF-8 names, stored, midnight on 1980-01-01.
    const shared: Field[] = [
      [20, 2],
      [0x800, 2],
      [0, 2],
      [0, 2],
      [0x21, 2],
      [crc, 4],
      [size, 4],
      [size, 4],
      [name.length, 2],
      [0, 2],
    ];
    const header = pack([[LOCAL, 4], ...shared, name]);
    directory.push(pack([[CENTRAL, 4], [20, 2], ...shared, new Uint8Array(10), [offset, 4], name]));
    for (const part of [header, ...parts]) await sink.write(part);
    offset += header.length + size;
  }
  const [listing, count] = [concat(directory), directory.length];
  await sink.write(
    pack([
      listing,
      [END, 4],
      [0, 4],
      [count, 2],
      [count, 2],
      [listing.length, 4],
      [offset, 4],
      [comment.length, 2],
      comment,
    ]),
  );
}
