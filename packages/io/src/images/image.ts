// Pictures as signals: [height, width] if grey, else [planes, height, width].
import { DataError, type RealArray, type Signal } from "@subband/core";
import { allocate, warn } from "@subband/core/internal";
import { checkLimit, MAX_PIXELS } from "../bytes/limits.js";
import type { Contents, WriteOptions } from "../options.js";
import { precisionFor } from "../samples/decode.js";
import { collectSegment, requireReal, signalFrom, writeOnlySegment } from "../samples/records.js";
import { isFloat, rangeOf, type SampleType } from "../samples/types.js";

const PLANE_NAMES: Partial<Record<number, string[]>> = {
  2: ["grey", "alpha"],
  3: ["red", "green", "blue"],
  4: ["red", "green", "blue", "alpha"],
};

export interface ImageLayout {
  width: number;
  height: number;
  planes: number;
  type: SampleType;
  /** Where it is not the greatest value of `type`. */
  fullScale?: number;
  /** Where they are not those of grey or RGB, with or without alpha. */
  names?: string[];
  /** The pages of a stack. */
  depth?: number;
}

export function checkImageSize({ width, height, planes, depth = 1 }: ImageLayout): void {
  if (width * height * planes === 0) throw new DataError(`the image is ${width} x ${height}, with ${planes} planes`);
  checkLimit(
    `an image of ${width} x ${height}${depth > 1 ? ` x ${depth}` : ""}`,
    width * height * depth * Math.ceil(planes / 4),
    MAX_PIXELS,
    "pixels",
  );
}

export function emptyImage(layout: ImageLayout): Signal {
  checkImageSize(layout);
  const { width, height, planes, type, depth = 1, names = PLANE_NAMES[planes] } = layout;
  const { fullScale = isFloat(type) ? undefined : rangeOf(type)[1] } = layout;
  const shape = [...(planes > 1 ? [planes] : []), ...(depth > 1 ? [depth] : []), height, width];
  const channels = Array.from({ length: planes }, (_, plane) =>
    names?.length === planes ? { name: names[plane] } : {},
  );
  const re = allocate(planes * depth * height * width, precisionFor(type));
  return signalFrom(
    { shape, re },
    { channels, spatial: true, storedAs: type, ...(fullScale !== undefined && { fullScale }) },
  );
}

/** From pixels of `step` interleaved values each, of which the first `planes` are kept. */
export function imageOf(pixels: ArrayLike<number>, layout: ImageLayout, step = layout.planes): Signal {
  const image = emptyImage(layout);
  const area = layout.width * layout.height;
  for (let plane = 0; plane < layout.planes; plane++)
    for (let i = 0, at = plane; i < area; i++, at += step) image.re[plane * area + i] = pixels[at];
  return image;
}

/** Rows of 1, 2 or 4-bit values, each starting on a byte, as one value to a byte. */
export function unpackBits(bytes: ArrayLike<number>, bits: number, rowValues: number, rows: number): Uint8Array {
  const rowBytes = Math.ceil((rowValues * bits) / 8);
  return new Uint8Array(rowValues * rows).map((_, i) => {
    const bit = (i % rowValues) * bits;
    return (bytes[Math.floor(i / rowValues) * rowBytes + (bit >> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
  });
}

export interface Picture {
  signal: Signal;
  width: number;
  height: number;
  /** Each page as its planes. */
  pages: RealArray[][];
}

/** An array of another program's with 3 or 4 along its first or last axis is taken for colour. */
export async function pictureOf(value: Contents, format: string, options: WriteOptions): Promise<Picture> {
  const segments: Signal[] = [];
  await writeOnlySegment(value, format, async (segment) => {
    requireReal(segment.info, format);
    segments.push(await collectSegment(segment));
  });
  const [signal] = segments;
  const { shape, re, channels, spatial } = signal;
  const axes = shape.slice(channels.length > 1 ? 1 : 0);
  if (axes.length < 2 || axes.length > 3 || re.length === 0)
    throw new DataError(
      `${format} holds an image, but a channel of this signal is ${axes.join(" x ")} samples; to draw it, use the plot node`,
    );
  const guesses = axes.length === 3 && channels.length === 1 && !spatial;
  if (guesses && [3, 4].includes(axes[2]) && axes[0] > 4) {
    warn(options, `the last axis of ${axes.join(" x ")} was taken for colour`);
    const planes = Array.from({ length: axes[2] }, (_, plane) => re.filter((_sample, i) => i % axes[2] === plane));
    return { signal, height: axes[0], width: axes[1], pages: [planes] };
  }
  const [height, width] = axes.slice(-2);
  const planes = guesses && [3, 4].includes(axes[0]) ? axes[0] : channels.length;
  const [area, depth] = [width * height, re.length / (width * height * planes)];
  const pages = Array.from({ length: depth }, (_, page) =>
    Array.from({ length: planes }, (_plane, plane) =>
      re.subarray((plane * depth + page) * area, (plane * depth + page + 1) * area),
    ),
  );
  return { signal, width, height, pages };
}
