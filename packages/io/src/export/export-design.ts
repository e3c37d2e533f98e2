import { ParameterError, type Design } from "@subband/core";
import { checkChoice, refuse } from "@subband/core/internal";
import { extensionOf } from "../file-names.js";
import { checkDesign } from "../json/check-value.js";
import { exactNumber, stringify } from "../json/stringify.js";
import { isDesign } from "../samples/records.js";
import { designAsC } from "./c.js";
import { designAsCmsis } from "./cmsis.js";
import { designAsCsv } from "./csv.js";
import { designAsMatlab } from "./matlab.js";
import { convertTaps, WORD_BITS } from "./numbers.js";
import { EXPORT_FORMATS, FRACTION_BITS, NUMBER_TYPES, type ExportFormat, type ExportOptions } from "./options.js";
import { designAsPython } from "./python.js";
import { commentOf, isRealLine, prefixOf } from "./source-text.js";

function designAsTypescript(design: Design, { name }: ExportOptions): string {
  const identifier = `${prefixOf(design, name)}_design`.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  const literal = stringify(design).replace(/^( *"kind": "\w+")/gm, "$1 as const");
  return `${commentOf(design, "//")}export const ${identifier} = ${literal};\n`;
}

function designAsCoe(design: Design, options: ExportOptions): string {
  const { numberType = "double" } = options;
  if (!isRealLine(design)) throw new ParameterError("format", "format coe needs a real 1-D FIR filter; use c or csv");
  const { rows, fractionBits } = convertTaps(design, numberType, options);
  const bits = WORD_BITS[numberType];
  const notes = bits ? [`Coefficient width: ${bits + 1}`, `${FRACTION_BITS} ${fractionBits}`] : [];
  return `${commentOf(design, ";", "", notes)}radix=10;\ncoefdata=\n${rows[0].map(exactNumber).join(",\n")};\n`;
}

const EXPORTERS: Record<ExportFormat, (design: Design, options: ExportOptions) => string> = {
  json: (design) => `${stringify(design)}\n`,
  csv: designAsCsv,
  python: designAsPython,
  pywt: designAsPython,
  matlab: designAsMatlab,
  typescript: designAsTypescript,
  c: designAsC,
  cmsis: designAsCmsis,
  coe: designAsCoe,
};

const BY_EXTENSION = new Map<string, ExportFormat>([
  ["json", "json"],
  ["csv", "csv"],
  ["txt", "csv"],
  ["py", "python"],
  ["m", "matlab"],
  ["ts", "typescript"],
  ["h", "c"],
  ["hpp", "c"],
  ["c", "c"],
  ["coe", "coe"],
]);

export function exportFormatOf(fileName: string): ExportFormat | undefined {
  return BY_EXTENSION.get(extensionOf(fileName));
}

/**
 * A design's coefficients as data or as source code. Doubles are written so that they read back exactly.
 * @example exportDesign({ kind: "fir", taps: [0.25, 0.5, 0.25] }, { format: "csv" }); // "0.25\n0.5\n0.25\n"
 */
export function exportDesign(design: Design, options: ExportOptions = {}): string {
  const format = checkChoice("format", options.format ?? "json", EXPORT_FORMATS);
  const numberType = checkChoice("numberType", options.numberType ?? "double", NUMBER_TYPES);
  if (numberType !== "double" && !["c", "cmsis", "coe"].includes(format))
    throw new ParameterError("numberType", `numberType ${numberType} needs format c, cmsis or coe, got ${format}`);
  if (!isDesign(design)) refuse("design", "of kind fir, iir, bank or trees", design);
  checkDesign(design);
  const monic = design.kind === "iir" && {
    sos: design.sos.map((section) => section.map((value) => value / section[3])),
  };
  return EXPORTERS[format]({ ...design, ...monic }, options);
}
