// TIFF 6.0 and BigTIFF: strips or tiles, chunky or planar, of any sample type. Pages of one size make a volume.
import type { RealArray, Signal } from "@subband/core";
import { warn } from "@subband/core/internal";
import { Fields } from "../bytes/fields.js";
import { checkLimit, MAX_BYTES } from "../bytes/limits.js";
import { readAll } from "../bytes/source.js";
import type { Reader } from "../options.js";
import { swapBytes, valuesOf } from "../samples/decode.js";
import { isSampleType, type SampleType } from "../samples/types.js";
import { checkImageSize, emptyImage, unpackBits, type ImageLayout } from "./image.js";
import { TAGS } from "./tiff-tags.js";
import { COMPRESSIONS } from "./tiff-unpack.js";

/** The integer types of a tag's values, with their sizes. */
const VALUE_TYPES: Partial<Record<number, [SampleType, number]>> = {
  1: ["uint8", 1],
  3: ["uint16", 2],
  4: ["uint32", 4],
  16: ["uint64", 8],
};
const MAX_PAGES = 65535;

/** One page's tags. */
class Directory {
  private readonly entries = new Map<number, number>();
  readonly next: number;

  constructor(
    readonly file: Fields,
    readonly at: number,
    private readonly big: boolean,
  ) {
    const [count, first, size] = big ? [file.u64(at), at + 8, 20] : [file.u16(at), at + 2, 12];
    for (let i = 0; i < count; i++) this.entries.set(file.u16(first + i * size), first + i * size);
    this.next = this.word(first + count * size);
  }

  list(tag: keyof typeof TAGS): ArrayLike<number> {
    const { file, big } = this;
    const entry = this.entries.get(TAGS[tag]);
    if (entry === undefined) return [];
    const [type, size] = VALUE_TYPES[file.u16(entry + 2)] ?? this.refuse(tag, "is not of an integer type");
    const [byteCount, inline] = [size * this.word(entry + 4), entry + (big ? 12 : 8)];
    return valuesOf(file.slice(byteCount > (big ? 8 : 4) ? this.word(inline) : inline, byteCount), {
      type,
      littleEndian: file.littleEndian,
    });
  }

  one(tag: keyof typeof TAGS, fallback?: number): number {
    const values = this.list(tag);
    return values.length > 0 ? values[0] : (fallback ?? this.refuse(tag, "is missing"));
  }

  refuse(tag: keyof typeof TAGS, problem: string): never {
    return this.file.refuse(`the tag ${tag}`, this.entries.get(TAGS[tag]) ?? this.at, problem);
  }

  private word(at: number): number {
    return this.big ? this.file.u64(at) : this.file.u32(at);
  }
}

function layoutOf(page: Directory): ImageLayout & { bits: number } {
  const [bits, planes, photometric] = [
    page.one("BitsPerSample", 1),
    page.one("SamplesPerPixel", 1),
    page.one("Photometric", 1),
  ];
  const type = [1, 2, 4].includes(bits)
    ? "uint8"
    : `${["uint", "uint", "int", "float", "uint"].at(page.one("SampleFormat", 1)) ?? ""}${bits}`;
  if (!isSampleType(type) || Array.from(page.list("BitsPerSample")).some((other) => other !== bits))
    return page.refuse("BitsPerSample", `is ${bits}; planes of 1, 2, 4, 8, 16, 32 or 64 bits, all alike, are read`);
  if (photometric === 6) page.refuse("Photometric", "is YCbCr, which is not read; save the image as RGB");
  const names =
    photometric === 5 ? ["cyan", "magenta", "yellow", "black"] : photometric === 2 || planes < 3 ? undefined : [];
  return {
    width: page.one("ImageWidth"),
    height: page.one("ImageLength"),
    planes,
    type,
    bits,
    names,
    ...(bits < 8 && { fullScale: 2 ** bits - 1 }),
  };
}

/** Sums each row's differences in place, on little-endian values of `size` bytes that lie `step` bytes apart. */
function undoDifferences(bytes: Uint8Array, rowBytes: number, size: number, step: number): void {
  for (let row = 0; row < bytes.length; row += rowBytes) {
    for (let at = row + step; at < row + rowBytes; at += size) {
      for (let k = 0, sum = 0; k < size; k++, sum >>= 8) {
        sum += bytes[at + k] + bytes[at + k - step];
        bytes[at + k] = sum;
      }
    }
  }
}

/** One strip or tile of `rows` rows, each of `rowValues` values with `step` to a pixel. */
function valuesOfPiece(
  page: Directory,
  stored: Uint8Array,
  rows: number,
  rowValues: number,
  step: number,
): ArrayLike<number> {
  const { type, bits } = layoutOf(page);
  if (bits < 8) return unpackBits(stored, bits, rowValues, rows);
  const [size, predictor] = [bits / 8, page.one("Predictor", 1)];
  const rowBytes = size * rowValues;
  if (predictor === 1) return valuesOf(stored, { type, littleEndian: page.file.littleEndian });
  if (predictor !== 2 && predictor !== 3) page.refuse("Predictor", `is ${predictor}`);
  const bytes = predictor === 2 && !page.file.littleEndian ? swapBytes(stored, size) : new Uint8Array(stored);
  undoDifferences(bytes, rowBytes, predictor === 2 ? size : 1, predictor === 2 ? size * step : step);
  if (predictor === 2) return valuesOf(bytes, { type, littleEndian: true });
  // The predictor for floats lays out a row's top bytes first, then its second bytes, and so on.
  const gathered = bytes.map(
    (_, i) => bytes[i - (i % rowBytes) + (i % size) * rowValues + Math.floor((i % rowBytes) / size)],
  );
  return valuesOf(gathered, { type, littleEndian: false });
}

/** Checks that the file can hold the page, and returns what copies it into its planes. */
function planPage(page: Directory): (planes: RealArray[]) => void {
  const { width, height, planes: planeCount, bits } = layoutOf(page);
  const code = page.one("Compression", 1);
  const { unpack, ratio } =
    COMPRESSIONS[code] ?? page.refuse("Compression", `is ${code}; only none, LZW, deflate and PackBits are read`);
  const tiled = page.list("TileOffsets").length > 0;
  const [across, down] = tiled
    ? [page.one("TileWidth"), page.one("TileLength")]
    : [width, Math.min(height, page.one("RowsPerStrip", height) || height)];
  const step = page.one("PlanarConfiguration", 1) === 2 ? 1 : planeCount;
  const [columns, rows] = [Math.ceil(width / across), Math.ceil(height / down)];
  const [offsetTag, sizeTag] = tiled
    ? (["TileOffsets", "TileByteCounts"] as const)
    : (["StripOffsets", "StripByteCounts"] as const);
  const [offsets, sizes] = [page.list(offsetTag), page.list(sizeTag)];
  const count = (columns * rows * planeCount) / step;
  if (!(offsets.length >= count)) page.refuse(offsetTag, `lists ${offsets.length} pieces where the image has ${count}`);
  const rowBytes = Math.ceil((across * step * bits) / 8);
  checkLimit("what the image unpacks to", count * down * rowBytes, MAX_BYTES);
  if ((count * (tiled ? down : height / rows) * rowBytes) / ratio > page.file.bytes.length)
    page.refuse("ImageWidth", `makes an image of ${width} x ${height}, more than the file can hold`);
  return (planes) => {
    for (let piece = 0; piece < count; piece++) {
      const [left, top] = [(piece % columns) * across, (Math.floor(piece / columns) % rows) * down];
      const [usedRows, usedColumns] = [Math.min(down, height - top), Math.min(across, width - left)];
      const needed = usedRows * rowBytes;
      const packed = page.file.slice(offsets[piece], code === 1 ? needed : piece < sizes.length ? sizes[piece] : 0);
      const stored = unpack(packed, down * rowBytes, offsets[piece]);
      if (stored.length < needed)
        page.file.refuse("a strip or tile", offsets[piece], `unpacks to ${stored.length} bytes of ${needed}`);
      const values = valuesOfPiece(page, stored.subarray(0, needed), usedRows, across * step, step);
      for (let k = 0; k < step; k++) {
        const plane = planes[k + Math.floor(piece / (columns * rows))];
        for (let y = 0; y < usedRows; y++)
          for (let x = 0; x < usedColumns; x++)
            plane[(top + y) * width + left + x] = values[(y * across + x) * step + k];
      }
    }
  };
}

function withPalette(indices: Signal, page: Directory, layout: ImageLayout & { bits: number }): Signal {
  const [map, count] = [page.list("ColorMap"), 2 ** layout.bits];
  if (map.length !== 3 * count || layout.planes !== 1 || !layout.type.startsWith("u"))
    page.refuse("ColorMap", `does not hold ${count} colours`);
  const image = emptyImage({ ...layout, planes: 3, type: "uint8", fullScale: 255 });
  const area = indices.re.length;
  for (let i = 0; i < 3 * area; i++) image.re[i] = map[Math.floor(i / area) * count + indices.re[i % area]] >> 8;
  return image;
}

export const read: Reader = async (source, options) => {
  const bytes = await readAll(source);
  const file = new Fields(bytes, "the TIFF data", bytes[0] === 0x49);
  const big = file.u16(2) === 43;
  if (!big && file.u16(2) !== 42) file.refuse("the signature", 0, "is not that of TIFF");
  const all = new Map<number, Directory>();
  for (let at = big ? file.u64(8) : file.u32(4); at !== 0 && !all.has(at); at = all.get(at)?.next ?? 0) {
    all.set(at, new Directory(file, at, big));
    checkLimit("the stack", all.size, MAX_PAGES, "pages");
  }
  const first = [...all.values()].at(0) ?? file.refuse("the offset of the first page", 4, "is 0");
  const full = [...all.values()].filter((page) => page === first || (page.one("NewSubfileType", 0) & 1) === 0);
  const pages = full.filter((page) => JSON.stringify(layoutOf(page)) === JSON.stringify(layoutOf(first)));
  if (pages.length < full.length)
    warn(options, `${full.length - pages.length} pages differ in size or type from the first, and were left out`);
  const layout = { ...layoutOf(first), depth: pages.length };
  checkImageSize(layout);
  const plans = pages.map(planPage);
  const image = emptyImage(layout);
  const area = layout.width * layout.height;
  plans.forEach((copy, page) =>
    copy(image.channels.map((_, plane) => image.re.subarray((plane * pages.length + page) * area))),
  );
  if (first.one("Photometric", 1) === 0)
    warn(options, "0 is white in this image; its values were read as they are stored");
  return first.one("Photometric", 1) === 3 ? withPalette(image, first, layout) : image;
};
