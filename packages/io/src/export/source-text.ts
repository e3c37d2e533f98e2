// What the exporters of source code share.
import type { BankDesign, Design, NestedList, Taps } from "@subband/core";
import { nest, rateOfDesign, tapsOf, type TapArray } from "@subband/core/internal";
import { stringify } from "../json/stringify.js";

const WIDTH = 100;

/** Any text as an identifier of C, Python, MATLAB and TypeScript. */
export function identifierOf(text: string): string {
  return text
    .replace(/[^A-Za-z0-9]+/g, "_")
    .replace(/^_|_$/g, "")
    .replace(/^(?![A-Za-z])/, "filter")
    .slice(0, 40);
}

/** The name asked for, or else the design's method. */
export function prefixOf({ method }: Design, name?: string): string {
  return identifierOf(name ?? (typeof method === "string" ? method : "filter"));
}

/** Lines on where the design came from, with nothing in them that could end a comment or continue it. */
export function commentOf(design: Design, opening: string, closing = "", more: string[] = []): string {
  const rate = rateOfDesign(design);
  const lines = [
    "Made with Subband.",
    // Python looks for a declared encoding in the first two lines, so no text of the design's goes there.
    typeof rate === "number" ? `Designed for ${rate} Hz.` : "Normalised: it fits any sample rate.",
    ...(design.method === undefined
      ? []
      : [`${design.method} ${stringify(design.params ?? {}, false)}`.replace(/(?<=^.{300}).{4,}/s, "...")]),
    ...[design.warnings ?? []].flat().map((warning) => `Warning: ${warning}`),
    ...more,
  ];
  return lines
    .map((line) => `${opening} ${line.replace(/[^ -~]|\\|\*(?=\/)|(?<=\/)\*|\?(?=\?)/g, "_")}${closing}\n`)
    .join("");
}

/** Items with commas between them, in indented lines. */
export function wrapped(items: string[], indent: string): string {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + item.length + 2 <= WIDTH) lines[last] += ` ${item},`;
    else lines.push(`${indent}${item},`);
  }
  return lines.join("\n");
}

export interface NamedFilter extends TapArray {
  /** Such as "taps", "analysis0" or "tree1_synthesis0". */
  name: string;
  origin?: number | number[];
}

/** Each bank of a design, with what its filters' names start with. */
export function banksOf(design: Design): [prefix: string, bank: BankDesign][] {
  if (design.kind === "trees") return design.trees.map((tree, index) => [`tree${index}_`, tree]);
  return design.kind === "bank" ? [["", design]] : [];
}

/** Every array of coefficients in a design. Sections are one matrix. */
export function filtersOf(design: Design): NamedFilter[] {
  const named = (name: string, taps: Taps): NamedFilter => ({ name, ...tapsOf(name, taps) });
  if (design.kind === "fir") return [named("taps", design.taps)];
  if (design.kind === "iir") return [named("sos", design.sos)];
  return banksOf(design).flatMap(([prefix, bank]) =>
    (["analysis", "synthesis"] as const).flatMap((side) =>
      bank[side].map(({ taps, origin }, band) => ({ ...named(`${prefix}${side}${band}`, taps), origin })),
    ),
  );
}

/** The index of each tap, nested as the taps are. */
export function indicesOf({ shape, re }: TapArray): NestedList {
  return nest(Array.from(re.keys()), shape);
}

/** A bank's decimation as numbers: one for each band, or the rows of a lattice. */
export function decimationOf({ decimation }: BankDesign): [name: string, values: TapArray] {
  return Array.isArray(decimation)
    ? ["decimation", tapsOf("decimation", decimation)]
    : ["lattice", tapsOf("lattice", decimation.lattice)];
}

/** Whether the design is a real 1-D FIR filter. */
export function isRealLine(design: Design): boolean {
  return design.kind === "fir" && filtersOf(design).every(({ shape, im }) => shape.length === 1 && !im);
}
