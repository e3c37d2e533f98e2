// MATLAB's level 5 MAT-files, as `save -v6` and `save -v7` write them.
import { DataError, type RealArray } from "@subband/core";
import { sizeOf, toPrecision, warn } from "@subband/core/internal";
import { Fields, latin1 } from "../bytes/fields.js";
import { inflate, inflateStart } from "../bytes/inflate.js";
import { checkLimit, damaged, MAX_BYTES, MAX_SAMPLES } from "../bytes/limits.js";
import { readAll } from "../bytes/source.js";
import type { Reader } from "../options.js";
import { decodeSamples } from "../samples/decode.js";
import { SAMPLE_BYTES } from "../samples/types.js";
import { fromArrays } from "./bundle-read.js";
import { CLASSES, COMPLEX_FLAG, COMPRESSED, ELEMENT_TYPES, MATRIX, NOTES_VARIABLE } from "./mat-types.js";
import { reverseAxes, type StoredArray } from "./stored-array.js";

const [STRUCT, CHAR] = [2, 4];
const MAX_DEPTH = 16;

interface Element {
  type: number;
  body: Fields;
  /** Where the next element starts. */
  end: number;
}

interface Found {
  arrays: Map<string, StoredArray>;
  notes: string;
  skipped: string[];
}

function elementAt(parent: Fields, at: number): Element {
  const tag = parent.u32(at);
  // Up to four bytes of data may share eight bytes with their tag.
  const [type, size, start] = tag >>> 16 === 0 ? [tag, parent.u32(at + 4), at + 8] : [tag & 0xffff, tag >>> 16, at + 4];
  const body = new Fields(parent.slice(start, size), parent.what, parent.littleEndian, parent.base + start);
  return { type, body, end: type === COMPRESSED ? start + size : at + 8 * Math.ceil((start + size - at) / 8) };
}

function numbersOf({ type, body }: Element, count?: number): RealArray {
  const stored = ELEMENT_TYPES[type] ?? body.refuse("the type of the data", 0, `is ${type}, which is not numeric`);
  const held = body.bytes.length / SAMPLE_BYTES[stored];
  if (count !== undefined && held !== count)
    body.refuse("the data", 0, `holds ${held} values where the dimensions need ${count}`);
  checkLimit("a variable", held, MAX_SAMPLES, "values");
  return decodeSamples(body.bytes, { type: stored, littleEndian: body.littleEndian });
}

/** A structure's fields are found as `name_field`. `given` names a field, which has no name of its own. */
function readMatrix(matrix: Fields, found: Found, given?: string, depth = 0): void {
  if (matrix.bytes.length === 0) return;
  let at = 0;
  const next = (): Element => {
    const element = elementAt(matrix, at);
    at = element.end;
    return element;
  };
  const flags = next().body.u32(0);
  const kind = flags & 0xff;
  // Objects such as strings and tables have a name and no dimensions.
  const dimensions = kind === 17 ? [] : [...numbersOf(next()).subarray(0, 33)];
  const own = latin1(next().body.bytes.subarray(0, 256));
  const name = given ?? own;
  if (dimensions.length > 32 || dimensions.some((length) => !Number.isInteger(length) || length < 0))
    matrix.refuse(`the size of ${name}`, 16, `is ${dimensions.join(" x ")}`);
  const storedAs = CLASSES[kind];
  if (name === "") return;
  if (kind === CHAR && name === NOTES_VARIABLE)
    found.notes = new TextDecoder().decode(next().body.bytes.filter((byte) => byte !== 0));
  else if (kind === STRUCT && sizeOf(dimensions) === 1 && depth < MAX_DEPTH) {
    const [width, names] = [next().body.i32(0), next().body];
    for (let i = 0; width > 0 && i + width <= names.bytes.length; i += width)
      readMatrix(next().body, found, `${name}_${names.text(i, Math.min(width, 256)).split("\0")[0]}`, depth + 1);
  } else if (!storedAs) found.skipped.push(name);
  else {
    const part = (): RealArray =>
      toPrecision(numbersOf(next(), sizeOf(dimensions)), storedAs === "float32" ? storedAs : "float64");
    const array = reverseAxes({
      shape: dimensions.toReversed(),
      re: part(),
      ...(flags & COMPLEX_FLAG && { im: part() }),
      storedAs,
    });
    // MATLAB has no 1-D arrays: its scalars and vectors are matrices.
    const count = array.re.length;
    const flat = count === 0 || (dimensions.length <= 2 && dimensions.includes(1));
    found.arrays.set(name, flat ? { ...array, shape: count === 1 ? [] : [count] } : array);
  }
}

export const read: Reader = async (source, options) => {
  const bytes = await readAll(source);
  const order = latin1(bytes.subarray(126, 128));
  if (order !== "IM" && order !== "MI")
    damaged("the byte-order mark", 126, "is not that of a level 5 MAT-file; save it with -v7");
  const file = new Fields(bytes, "a variable", order === "IM");
  if (file.u16(124) !== 0x100) throw new DataError("this is a version 7.3 (HDF5) MAT-file; save it with -v7");
  const found: Found = { arrays: new Map(), notes: "", skipped: [] };
  let unpacked = 0;
  for (let at = 128; at < bytes.length;) {
    const outer = elementAt(file, at);
    let element = outer;
    if (outer.type === COMPRESSED) {
      const where = { what: "the compressed variable", offset: at };
      const limit = 8 + new Fields(inflateStart(outer.body.bytes, where), where.what, file.littleEndian, at).u32(4);
      unpacked += limit;
      checkLimit("what the file unpacks to", unpacked, MAX_BYTES);
      element = elementAt(
        new Fields(inflate(outer.body.bytes, { ...where, limit: limit + 8 }), where.what, file.littleEndian, at),
        0,
      );
    }
    if (element.type !== MATRIX) damaged("the type of a variable", at, `is ${element.type}, not that of a matrix`);
    readMatrix(element.body, found);
    at = outer.end;
  }
  if (found.skipped.length > 0 && options.array === undefined)
    warn(
      options,
      `${found.skipped.join(", ")} ${found.skipped.length === 1 ? "is" : "are"} not full and numeric, and left out`,
    );
  return fromArrays(found.arrays, found.notes, options);
};
