// Xilinx coefficient files: statements such as `radix = 16;` and `coefdata = 1, 2;`. After a semicolon comes comment.
import { DataError } from "@subband/core";
import { FRACTION_BITS } from "../export/options.js";
import type { Reader } from "../options.js";
import { plainNumber } from "../tables/numbers.js";
import { readText } from "../tables/text.js";
import { designOfArrays } from "./coefficients.js";

export const read: Reader = async (source, options) => {
  const text = await readText(source, options);
  const statements = text
    .replace(/^[ \t]*;[ \t]*\S.*/gm, "")
    .replace(/;(?![ \t]*(radix|coef\w+|memory_\w+)[ \t]*=).*/gi, ";");
  const field = (name: string): string | undefined =>
    new RegExp(`\\b(?:${name})\\s*=([^;]*)`, "i").exec(statements)?.[1].trim();
  const radix = Number(field("radix|memory_initialization_radix") ?? 10);
  if (![2, 10, 16].includes(radix))
    throw new DataError(`radix must be 2, 10 or 16, got ${field("radix|memory_initialization_radix") ?? ""}`);
  const tokens = field("coefdata|memory_initialization_vector")
    ?.split(/[\s,]+/)
    .filter((token) => token !== "");
  if (!tokens) throw new DataError("there is no coefdata statement");
  const digits = tokens.reduce((most, token) => Math.max(most, token.length), 0);
  const width = Number(field("coefficient_width") ?? digits * Math.log2(radix));
  if (radix !== 10 && !(Number.isInteger(width) && width >= 1 && width <= 53))
    throw new DataError(`coefficient_width must be from 1 to 53 bits, got ${width}`);
  const scale = 2 ** -Number(new RegExp(`^; ${FRACTION_BITS} (-?\\d\\d?)\\s*$`, "m").exec(text)?.[1] ?? 0);
  const re = Float64Array.from(tokens, (token, index) => {
    const code = (radix === 2 ? /^[01]+$/ : /^[\da-f]+$/i).test(token) ? parseInt(token, radix) : NaN;
    // Two's complement, whose sign may have been extended to fill the last digit.
    const bits = code >= 2 ** width ? token.length * Math.log2(radix) : width;
    const value =
      radix === 10 ? Number(plainNumber(token, "point")) : code >= 2 ** (bits - 1) ? code - 2 ** bits : code;
    if (Number.isFinite(value)) return value * scale;
    throw new DataError(`coefficient ${index + 1} is "${token.slice(0, 60)}", not a number in radix ${radix}`);
  });
  return designOfArrays([["taps", { shape: [re.length], re }]]);
};
