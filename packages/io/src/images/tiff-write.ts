// Uncompressed little-endian TIFF, one strip to a page.
import { pack, type Field } from "../bytes/fields.js";
import { checkLimit, MAX_BYTES } from "../bytes/limits.js";
import type { Writer } from "../options.js";
import { chooseEncoding, SampleEncoder } from "../samples/encode.js";
import { isFloat, SAMPLE_BYTES } from "../samples/types.js";
import { pictureOf } from "./image.js";
import { TAGS } from "./tiff-tags.js";

const ALLOWED = ["uint8", "int8", "uint16", "int16", "uint32", "int32", "float32", "float64"] as const;

/** A number is stored as a LONG, and a list as SHORTs. */
type Tags = Partial<Record<keyof typeof TAGS, number | number[]>>;

function directoryOf(tags: Tags, at: number, next: number): Uint8Array {
  const entries = Object.entries(tags).filter(([, value]) => typeof value === "number" || value.length > 0);
  const overflow: Uint8Array[] = [];
  let free = at + 6 + 12 * entries.length;
  const fields = entries.flatMap(([name, value]): Field[] => {
    const tag: Field = [TAGS[name as keyof typeof TAGS], 2];
    if (typeof value === "number") return [tag, [4, 2], [1, 4], [value, 4]];
    const values = pack(value.map((item) => [item, 2]));
    if (value.length <= 2) return [tag, [3, 2], [value.length, 4], values, new Uint8Array(4 - values.length)];
    overflow.push(values);
    free += values.length;
    return [tag, [3, 2], [value.length, 4], [free - values.length, 4]];
  });
  return pack([[entries.length, 2], ...fields, [next, 4], ...overflow]);
}

export const write: Writer = async (value, sink, options) => {
  const { signal, width, height, pages } = await pictureOf(value, "TIFF", options);
  const planes = pages[0].length;
  // Few programs open colour images of floats, so those keep the depth that they were read with.
  const { storedAs, fullScale } = signal;
  const fallback = planes > 1 && fullScale === 255 ? "uint8" : planes > 1 && fullScale === 65535 ? "uint16" : "float32";
  const type = chooseEncoding("TIFF", ALLOWED, { encoding: options.encoding, storedAs, fallback });
  const encoder = new SampleEncoder({ type, littleEndian: true }, options);
  const size = width * height * planes * SAMPLE_BYTES[type];
  checkLimit("the TIFF file", pages.length * size, MAX_BYTES);
  const names = signal.channels.map(({ name }) => name);
  const [photometric, colours] =
    names[0] === "cyan" && planes === 4 ? [5, 4] : planes === 3 || planes === 4 ? [2, 3] : [1, 1];
  const each = (item: number): number[] => new Array<number>(planes).fill(item);
  const tagsFor = (offset: number): Tags => ({
    ImageWidth: width,
    ImageLength: height,
    BitsPerSample: each(8 * SAMPLE_BYTES[type]),
    Compression: [1],
    Photometric: [photometric],
    StripOffsets: offset,
    SamplesPerPixel: [planes],
    RowsPerStrip: height,
    StripByteCounts: size,
    PlanarConfiguration: [1],
    ExtraSamples: each(planes === colours + 1 ? 2 : 0).slice(colours),
    SampleFormat: each(isFloat(type) ? 3 : type.startsWith("u") ? 1 : 2),
  });
  const { length } = directoryOf(tagsFor(0), 0, 0);
  await sink.write(pack(["II", [42, 2], [8, 4]]));
  let at = 8;
  for (const page of pages) {
    const next = at + length + size + (size % 2);
    await sink.write(directoryOf(tagsFor(at + length), at, page === pages.at(-1) ? 0 : next));
    await sink.write(encoder.bytes(page));
    await sink.write(new Uint8Array(size % 2));
    at = next;
  }
  encoder.report(fullScale !== undefined);
};
