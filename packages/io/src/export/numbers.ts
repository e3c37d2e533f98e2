// Coefficients in the number type of a target.
import { ParameterError, type Design, type IirDesign } from "@subband/core";
import { warn } from "@subband/core/internal";
import { isStableSection } from "../designs/coefficients.js";
import { exactNumber } from "../json/stringify.js";
import { simplest } from "../samples/time.js";
import type { ExportOptions, NumberType } from "./options.js";
import { filtersOf } from "./source-text.js";

export interface Converted {
  /** Rounded to float32, or whole numbers that stand for `value / 2 ** fractionBits`. */
  rows: number[][];
  fractionBits: number;
}

export const WORD_BITS: Partial<Record<NumberType, number>> = { q15: 15, q31: 31 };
const GRID = 1024;
/** A change of the gain by more than this part of its peak draws a warning. */
const NOTICEABLE = 0.01;

/** A C constant that reads back as exactly that value. */
export function literalOf(value: number, type: NumberType): string {
  if (WORD_BITS[type]) return value === -(2 ** 31) ? "(-2147483647 - 1)" : String(value);
  const short = type === "float" && value !== 0 ? simplest(value, Math.abs(value) * 2 ** -26) : value;
  return exactNumber(short).replace(/^-?\d+$/, "$&.0") + (type === "float" ? "f" : "");
}

/** Each row is summed in one accumulator. Fraction bits are given up until all fit a word, and no sum can pass 64 bits. */
function convertRows(rows: number[][], type: NumberType): Converted {
  const bits = WORD_BITS[type];
  for (let fractionBits = bits ?? 0; fractionBits >= (bits ? 1 : 0); fractionBits--) {
    const convert = bits
      ? (value: number) => Math.sign(value) * Math.round(Math.abs(value) * 2 ** fractionBits) + 0
      : type === "float"
        ? Math.fround
        : Number;
    const converted = rows.map((row) => row.map((value) => convert(value)));
    const fits = (row: number[]): boolean =>
      bits
        ? row.every((word) => word >= -(2 ** bits) && word < 2 ** bits) &&
          row.reduce((sum, word) => sum + Math.abs(word), 1) < 2 ** (63 - bits)
        : row.every(Number.isFinite);
    if (converted.every(fits)) return { rows: converted, fractionBits };
  }
  throw new ParameterError(
    "numberType",
    `the coefficients are too large for numberType ${type}; scale them, or use double`,
  );
}

/** Evenly spread, with each pair of poles' own frequency, where a sharp peak would be. */
function frequenciesOf(sos: number[][]): number[] {
  const poles = sos.map(([, , , , a1, a2]) => Math.acos(-a1 / (2 * Math.sqrt(a2)))).filter(Number.isFinite);
  return [...Array.from({ length: GRID + 1 }, (_, k) => (Math.PI * k) / GRID), ...poles];
}

function gainOf(sos: number[][], w: number): number {
  const size = (c0: number, c1: number, c2: number): number =>
    Math.hypot(c1 + (c0 + c2) * Math.cos(w), (c0 - c2) * Math.sin(w));
  return sos.reduce((gain, [b0, b1, b2, a0, a1, a2]) => (gain * size(b0, b1, b2)) / size(a0, a1, a2), 1);
}

/** Moves gain between the sections so that the peak gain up to each but the last is 1, and none under- or overflows. */
function spreadGain(sos: number[][]): number[][] {
  const frequencies = frequenciesOf(sos);
  const peaks = sos.map((_, i) =>
    i === sos.length - 1 ? 1 : Math.max(...frequencies.map((w) => gainOf(sos.slice(0, i + 1), w))),
  );
  if (!peaks.every((peak) => peak > 0 && peak < Infinity)) return sos;
  return sos.map((section, i) => section.map((value, k) => (k < 3 ? (value * (peaks[i - 1] ?? 1)) / peaks[i] : value)));
}

/** Rows of b0, b1, b2, -a1, -a2: every term of a section's sum is added. */
export function convertSections({ sos }: IirDesign, type: NumberType, options: ExportOptions): Converted {
  const terms = (sections: number[][]): number[][] =>
    sections.map(([b0, b1, b2, , a1, a2]) => [b0, b1, b2, 0 - a1, 0 - a2]);
  const sectionsOf = ({ rows, fractionBits }: Converted): number[][] =>
    rows.map(([b0, b1, b2, a1, a2]) =>
      [b0, b1, b2, 2 ** fractionBits, -a1, -a2].map((value) => value / 2 ** fractionBits),
    );
  const onGrid = sos.flat().every((value) => Number.isInteger(value * 2 ** (WORD_BITS[type] ?? 0)));
  // A float holds the whole gain in one section unless that is extremely small.
  const spreads = WORD_BITS[type]
    ? !onGrid
    : type === "float" && sos.some((section) => Math.hypot(...section.slice(0, 3)) < 1e-20);
  const converted = convertRows(terms(spreads ? spreadGain(sos) : sos), type);
  const rounded = sectionsOf(converted);
  const wider = type === "q15" ? "q31 or double" : "double";
  const broken = rounded.findIndex(
    (section, i) =>
      (isStableSection(sos[i]) && !isStableSection(section)) ||
      (section.slice(0, 3).every((b) => b === 0) && sos[i].slice(0, 3).some((b) => b !== 0)),
  );
  if (broken >= 0)
    throw new ParameterError(
      "numberType",
      `in numberType ${type}, section ${broken + 1} becomes unstable or passes nothing; use ${wider}`,
    );
  const gains = frequenciesOf(sos).map((w) => [gainOf(sos, w), gainOf(rounded, w)]);
  warnOfChange(
    Math.max(...gains.map(([exact, near]) => Math.abs(near - exact))) / Math.max(...gains.map(([exact]) => exact)),
    type,
    options,
  );
  return converted;
}

function warnOfChange(change: number, type: NumberType, options: ExportOptions): void {
  if (change > NOTICEABLE)
    warn(
      options,
      `rounding to ${type} changes the response by about ${(100 * change).toPrecision(2)}%; a wider numberType would keep it`,
    );
}

/** The real parts of each of the design's filters, each followed by its imaginary parts if it has them. */
export function convertTaps(design: Design, type: NumberType, options: ExportOptions): Converted {
  const exact = filtersOf(design).flatMap(({ re, im }) => (im ? [[...re], [...im]] : [[...re]]));
  const converted = convertRows(exact, type);
  const [wanted, got] = [exact.flat(), converted.rows.flat()];
  const error = wanted.reduce((sum, tap, i) => sum + (got[i] / 2 ** converted.fractionBits - tap) ** 2, 0);
  warnOfChange(Math.sqrt(error / wanted.reduce((sum, tap) => sum + tap ** 2, 0)), type, options);
  return converted;
}
