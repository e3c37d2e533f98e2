import type { Signal } from "@subband/core";
import { bytesOf, pack, utf8 } from "../bytes/fields.js";
import { checkLimit } from "../bytes/limits.js";
import { stringify } from "../json/stringify.js";
import type { Contents, WriteOptions, Writer } from "../options.js";
import { kindOf } from "../samples/records.js";
import { namedValues, optionsFor, toArrays } from "./bundle-write.js";
import { CLASSES, codeOf, COMPLEX_FLAG, ELEMENT_TYPES, MATRIX, NOTES_VARIABLE } from "./mat-types.js";
import { encoderFor, reverseAxes, type StoredArray } from "./stored-array.js";

const CHAR_CLASS = 4;

function element(type: number, parts: Uint8Array[]): Uint8Array[] {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  checkLimit("a variable of a MAT-file", size, 2 ** 31 - 1);
  return [
    pack([
      [type, 4],
      [size, 4],
    ]),
    ...parts,
    new Uint8Array(-size & 7),
  ];
}

function matrix(name: string, flags: number, dimensions: number[], data: Uint8Array[]): Uint8Array[] {
  const head = [
    element(6, [pack([[flags, 8]])]),
    element(5, [bytesOf(Int32Array.from(dimensions))]),
    element(1, [utf8(name)]),
  ];
  return element(MATRIX, [...head.flat(), ...data]);
}

/** A 1-D array is a row, so that one channel lies as several do. */
function numericMatrix(name: string, array: StoredArray, options: WriteOptions): Uint8Array[] {
  // MATLAB's arithmetic on integer classes rounds, which nobody expects of a size.
  const encoder = encoderFor("MAT", array.storedAs === "int64" ? { ...array, storedAs: undefined } : array, options);
  const { type } = encoder.format;
  const { re, im } = reverseAxes(array);
  const data = (im ? [re, im] : [re]).flatMap((part) => element(codeOf(ELEMENT_TYPES, type), [encoder.bytes([part])]));
  encoder.report();
  return matrix(
    name,
    codeOf(CLASSES, type) | (im ? COMPLEX_FLAG : 0),
    [1, 1, ...array.shape].slice(-Math.max(2, array.shape.length)),
    data,
  );
}

function variableName(wanted: string): string {
  const name = wanted
    .replace(/\W/g, "_")
    .replace(/^(?![A-Za-z])/, "x")
    .slice(0, 58);
  return name === NOTES_VARIABLE ? `${name}_` : name;
}

/** A bare 1-D signal, which its array and its rate describe in full. */
function needsNoNotes(value: Contents): boolean {
  if (kindOf(value) !== "signal" || Array.isArray(value)) return false;
  const { shape, channels, startTime, epoch } = value as Signal;
  return (
    shape.length === 1 &&
    shape[0] > 1 &&
    startTime === 0 &&
    (epoch ?? channels[0].name ?? channels[0].unit) === undefined
  );
}

export const write: Writer = async (value, sink, options) => {
  const values = await namedValues(value, options);
  const { arrays, notes } = toArrays(values, options, variableName);
  await sink.write(pack(["MATLAB 5.0 MAT-file, written by Subband".padEnd(116), [0, 8], [0x100, 2], "IM"]));
  for (const [name, array] of arrays)
    for (const part of numericMatrix(name, array, optionsFor(name, array, options))) await sink.write(part);
  if (Object.keys(values).length === 1 && Object.values(values).every(needsNoNotes)) return;
  const ascii = stringify({ subband: notes }, false).replace(
    /[^ -~]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const text = element(4, [bytesOf(Uint16Array.from(utf8(ascii)))]);
  for (const part of matrix(NOTES_VARIABLE, CHAR_CLASS, [1, ascii.length], text)) await sink.write(part);
};
