import { ParameterError, type Design, type NestedList } from "@subband/core";
import { nest, rateOfDesign, tapsOf, type TapArray } from "@subband/core/internal";
import { exactNumber } from "../json/stringify.js";
import type { ExportOptions } from "./options.js";
import {
  banksOf,
  commentOf,
  decimationOf,
  filtersOf,
  identifierOf,
  indicesOf,
  prefixOf,
  wrapped,
} from "./source-text.js";

const floatOf = (value: number): string => exactNumber(value).replace(/^-?\d+$/, "$&.0");

function listOf(array: TapArray, indent = "", indices: NestedList = indicesOf(array)): string {
  const { re, im } = array;
  const inner = `${indent}    `;
  const items = indices.map((index) => {
    if (typeof index !== "number") return listOf(array, inner, index);
    return im ? `complex(${floatOf(re[index])}, ${floatOf(im[index])})` : floatOf(re[index]);
  });
  const body =
    typeof indices[0] === "number" ? wrapped(items, inner) : items.map((item) => `${inner}${item},`).join("\n");
  return `[\n${body}\n${indent}]`;
}

/**
 * dec_lo, dec_hi, rec_lo and rec_hi, padded to one even length L. PyWavelets has no origins: it puts time 0 at index
 * L / 2 of the analysis filters and L / 2 - 1 of the synthesis filters.
 */
function filterBankOf(design: Design): number[][] | undefined {
  if (design.kind !== "bank" || JSON.stringify(design.decimation) !== "[2,2]") return undefined;
  const filters = filtersOf(design);
  if (filters.length !== 4 || filters.some(({ shape, im }) => im !== undefined || shape.length > 1)) return undefined;
  const origins = filters.map(({ origin = 0 }) => [origin].flat()[0]);
  // Whatever delay the origins leave is taken out on the synthesis side.
  const response = new Map<number, number>();
  for (const band of [0, 1]) {
    filters[band].re.forEach((h, i) =>
      filters[band + 2].re.forEach((g, j) => {
        const time = i + j - origins[band] - origins[band + 2];
        response.set(time, (response.get(time) ?? 0) + h * g);
      }),
    );
  }
  const [delay] = [...response].reduce((peak, entry) => (Math.abs(entry[1]) > Math.abs(peak[1]) ? entry : peak));
  const centres = origins.map((origin, i) => (i < 2 ? origin : origin + delay + 1));
  const half = Math.max(...filters.flatMap(({ re }, i) => [centres[i], re.length - centres[i]]));
  if (half > 2 ** 20) return undefined;
  return filters.map(({ re }, i) => Array.from({ length: 2 * half }, (_, n) => re[n - half + centres[i]] ?? 0));
}

function applyOf(design: Design, prefix: string): string {
  const line = design.kind === "fir" && tapsOf("taps", design).shape.length === 1;
  if (!line && design.kind !== "iir") return "";
  const [method, given] = line ? ["lfilter", `${prefix}taps, 1.0`] : ["sosfilt", `${prefix}sos`];
  return `\n\ndef ${prefix}apply(x):\n    """Filters x along its last axis, starting from rest."""\n    from scipy.signal import ${method}\n\n    return ${method}(${given}, x)\n`;
}

export function designAsPython(design: Design, { name, format }: ExportOptions): string {
  const prefix = name === undefined ? "" : `${identifierOf(name)}_`;
  const bank = filterBankOf(design);
  const filterBank = bank
    ? `# PyWavelets' order: dec_lo, dec_hi, rec_lo, rec_hi.\n${prefix}filter_bank = ${listOf(tapsOf("filter_bank", bank))}\n`
    : "";
  if (format === "pywt") {
    if (!bank)
      throw new ParameterError(
        "format",
        "format pywt needs a real 1-D bank of two bands, each decimated by 2; use python",
      );
    return `${commentOf(design, "#")}import pywt\n\n${filterBank}${prefix}wavelet = pywt.Wavelet("${prefixOf(design, name)}", filter_bank=${prefix}filter_bank)\n`;
  }
  const rate = rateOfDesign(design);
  const statements = [
    ...(typeof rate === "number" ? [`sample_rate = ${floatOf(rate)}`] : []),
    ...filtersOf(design).flatMap((filter) => [
      `${filter.name} = ${listOf(filter)}`,
      ...(filter.origin === undefined ? [] : [`${filter.name}_origin = ${JSON.stringify(filter.origin)}`]),
    ]),
    ...banksOf(design).map(([tree, one]) => {
      const [label, values] = decimationOf(one);
      return `${tree}${label} = ${JSON.stringify(nest(values.re, values.shape))}`;
    }),
  ];
  return `${commentOf(design, "#")}\n${statements.map((statement) => `${prefix}${statement}\n`).join("")}${filterBank}${applyOf(design, prefix)}`;
}
