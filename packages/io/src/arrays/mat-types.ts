// The codes of a level 5 MAT-file, from MathWorks' "MAT-File Format", tables 1-1 and 1-3.
import type { SampleType } from "../samples/types.js";

type Codes = Partial<Record<number, SampleType>>;

/** How values are stored, which may be narrower than their class. */
export const ELEMENT_TYPES: Codes = {
  1: "int8",
  2: "uint8",
  3: "int16",
  4: "uint16",
  5: "int32",
  6: "uint32",
  7: "float32",
  9: "float64",
  12: "int64",
  13: "uint64",
};
export const CLASSES: Codes = {
  6: "float64",
  7: "float32",
  8: "int8",
  9: "uint8",
  10: "int16",
  11: "uint16",
  12: "int32",
  13: "uint32",
  14: "int64",
  15: "uint64",
};
export const MATRIX = 14;
export const COMPRESSED = 15;
export const COMPLEX_FLAG = 0x800;

/** A text variable with what the arrays cannot hold, as JSON. */
export const NOTES_VARIABLE = "subband";

export function codeOf(codes: Codes, type: SampleType): number {
  return Number(Object.keys(codes).find((code) => codes[Number(code)] === type));
}
