import { DataError } from "@subband/core";
import { decode, encode, type DecodedPng } from "fast-png";
import { concat, Fields } from "../bytes/fields.js";
import { inflate } from "../bytes/inflate.js";
import { readAll } from "../bytes/source.js";
import type { Reader, Writer } from "../options.js";
import { chooseEncoding, SampleEncoder } from "../samples/encode.js";
import { checkImageSize, imageOf, pictureOf, unpackBits } from "./image.js";

/** By colour type. */
const PLANES: Partial<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const NEEDED_CHUNKS = ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"];

/**
 * The file with only the chunks that make its pixels, once these are known to unpack to the size declared. The
 * decoder would unpack any amount, colour profiles included, and pad what is missing.
 */
function vetted(bytes: Uint8Array): Uint8Array {
  const file = new Fields(bytes, "a chunk", false);
  if (file.text(0, 4) !== "\x89PNG" || file.text(12, 4) !== "IHDR")
    file.refuse("the signature", 0, "is not that of PNG");
  const [width, height, bits, interlaced] = [file.u32(16), file.u32(20), file.u8(24), file.u8(28) === 1];
  const planes = PLANES[file.u8(25)] ?? file.refuse("the colour type", 25, `is ${file.u8(25)}`);
  checkImageSize({ width, height, planes, type: "uint8" });
  if (interlaced && bits < 8)
    throw new DataError(`an interlaced PNG of ${bits} bits a pixel is not read; save it without interlacing`);
  const kept = [bytes.subarray(0, 8)];
  const packed: Uint8Array[] = [];
  for (let at = 8, type = ""; type !== "IEND"; at += 12 + file.u32(at)) {
    type = file.text(at + 4, 4);
    if (NEEDED_CHUNKS.includes(type)) kept.push(file.slice(at, 12 + file.u32(at)));
    if (type === "IDAT") packed.push(file.slice(at + 8, file.u32(at)));
  }
  const size = height * (1 + Math.ceil((width * planes * bits) / 8));
  const { length } = inflate(concat(packed), {
    what: "the image data",
    offset: 33,
    limit: size + (interlaced ? height + 8 : 0),
  });
  if (length < size)
    file.refuse(
      "the image size",
      16,
      `is ${width} x ${height}, which needs ${size} bytes, but the data unpacks to ${length}`,
    );
  return concat(kept);
}

export const read: Reader = async (source) => {
  const bytes = vetted(await readAll(source));
  let png: DecodedPng;
  try {
    png = decode(bytes, { checkCrc: true });
  } catch (error) {
    throw new DataError(`the PNG is damaged: ${(error as Error).message}`);
  }
  const { width, height, depth, channels: planes, palette } = png;
  const values = depth < 8 ? unpackBits(png.data, depth, width, height) : png.data;
  if (!palette || planes > 1)
    return imageOf(values, {
      width,
      height,
      planes,
      type: depth === 16 ? "uint16" : "uint8",
      fullScale: 2 ** depth - 1,
    });
  const step = palette[0].length;
  const colours = new Uint8Array(values.length * step);
  values.forEach((index, pixel) => {
    if (index >= palette.length) throw new DataError(`a pixel has colour ${index} of a palette of ${palette.length}`);
    colours.set(palette[index], pixel * step);
  });
  return imageOf(colours, { width, height, planes: step, type: "uint8" });
};

export const write: Writer = async (value, sink, options) => {
  const { signal, width, height, pages } = await pictureOf(value, "PNG", options);
  const [planes] = pages;
  if (pages.length > 1 || planes.length > 4)
    throw new DataError(
      `PNG holds one image of up to 4 planes, but this is ${signal.shape.join(" x ")}; write .tif or .npy`,
    );
  const deep = signal.fullScale === undefined ? signal.storedAs?.endsWith("int16") : signal.fullScale > 255;
  const type = chooseEncoding("PNG", ["uint8", "uint16"], {
    encoding: options.encoding,
    storedAs: signal.storedAs,
    fallback: deep ? "uint16" : "uint8",
  });
  const encoder = new SampleEncoder({ type, littleEndian: true }, options);
  const data = encoder.values(planes) as Uint8Array | Uint16Array;
  await sink.write(encode({ width, height, data, channels: planes.length, depth: type === "uint8" ? 8 : 16 }));
  encoder.report(signal.fullScale !== undefined);
};
