// A C99 header that needs no library.
import type { Design } from "@subband/core";
import { convertSections, convertTaps, literalOf, WORD_BITS } from "./numbers.js";
import type { ExportOptions, NumberType } from "./options.js";
import { banksOf, commentOf, decimationOf, filtersOf, isRealLine, prefixOf, wrapped } from "./source-text.js";

const C_TYPES = { double: "double", float: "float", q15: "int16_t", q31: "int32_t" };

export function arrayOf(declaration: string, values: number[], type: NumberType): string {
  return `static const ${declaration} = {\n${wrapped(
    values.map((value) => literalOf(value, type)),
    "    ",
  )}\n};\n`;
}

export function headerOf(design: Design, name: string, include: string, parts: string[]): string {
  const guard = `SUBBAND_${name.toUpperCase()}_H`;
  return `${commentOf(design, "/*", " */")}#ifndef ${guard}\n#define ${guard}\n\n${include}\n\n${parts.join("\n")}\n#endif\n`;
}

/** What differs between floats and fixed point in a filter's inner loop. */
function arithmeticOf(
  name: string,
  type: NumberType,
): { sum: string; widen: string; result: string; helper: string[] } {
  const bits = WORD_BITS[type];
  if (!bits) return { sum: C_TYPES[type], widen: "", result: "sum", helper: [] };
  const [shift, limit] = [`${name.toUpperCase()}_FRACTION_BITS`, `INT${bits + 1}`];
  const helper = `/* Rounds a sum of products to a sample, and saturates. */
static inline ${C_TYPES[type]} ${name}_narrow(int64_t sum)
{
    sum = (sum + ((int64_t)1 << (${shift} - 1))) >> ${shift};
    return (${C_TYPES[type]})(sum > ${limit}_MAX ? ${limit}_MAX : sum < ${limit}_MIN ? ${limit}_MIN : sum);
}
`;
  return { sum: "int64_t", widen: "(int64_t)", result: `${name}_narrow(sum)`, helper: [helper] };
}

/** `step` is the body that turns x into its result. */
function functionsOf(name: string, sample: string, state: string, step: string): string {
  return `typedef struct {
${state}
} ${name}_state;

static inline void ${name}_reset(${name}_state *state)
{
    memset(state, 0, sizeof *state);
}

/* Filters one sample. */
static inline ${sample} ${name}_step(${name}_state *state, ${sample} x)
{
${step}
}

/* Filters count samples. in and out may be the same. */
static inline void ${name}_process(${name}_state *state, const ${sample} *in, ${sample} *out, size_t count)
{
    for (size_t n = 0; n < count; n++) out[n] = ${name}_step(state, in[n]);
}
`;
}

function firFunctions(name: string, type: NumberType): string[] {
  const { sum, widen, result, helper } = arithmeticOf(name, type);
  const length = `${name.toUpperCase()}_TAPS_LENGTH`;
  const state = `    ${C_TYPES[type]} past[2 * ${length}]; /* Kept twice, so that the taps see one unbroken run. */\n    size_t newest;`;
  const step = `    ${sum} sum = 0;
    state->newest = (state->newest == 0 ? ${length} : state->newest) - 1;
    state->past[state->newest] = state->past[state->newest + ${length}] = x;
    for (size_t k = 0; k < ${length}; k++) sum += ${widen}${name}_taps[k] * state->past[state->newest + k];
    return ${result};`;
  return [...helper, functionsOf(name, C_TYPES[type], state, step)];
}

/** Direct form I, whose state is of the samples' own size and cannot overflow inside a section. */
function iirFunctions(name: string, type: NumberType): string[] {
  const { sum, widen, result, helper } = arithmeticOf(name, type);
  const [sample, count] = [C_TYPES[type], `${name.toUpperCase()}_SECTIONS`];
  const step = `    for (size_t section = 0; section < ${count}; section++) {
        const ${sample} *c = ${name}_coefficients + 5 * section;
        ${sample} *past = state->past[section];
        ${sum} sum = ${widen}c[0] * x;
        for (size_t k = 0; k < 4; k++) sum += ${widen}c[k + 1] * past[k];
        past[1] = past[0];
        past[0] = x;
        past[3] = past[2];
        past[2] = x = ${result};
    }
    return x;`;
  return [
    ...helper,
    functionsOf(name, sample, `    ${sample} past[${count}][4]; /* x[n-1], x[n-2], y[n-1], y[n-2] */`, step),
  ];
}

export function designAsC(design: Design, options: ExportOptions): string {
  const { numberType: type = "double" } = options;
  const name = prefixOf(design, options.name);
  const macro = (label: string): string => `${name}_${label}`.toUpperCase();
  const define = (label: string, value: number): string =>
    `#define ${macro(label)} ${value < 0 ? `(${value})` : value}\n`;
  const { rows, fractionBits } =
    design.kind === "iir" ? convertSections(design, type, options) : convertTaps(design, type, options);
  const parts = WORD_BITS[type]
    ? [`/* A coefficient c stands for c / 2^${fractionBits}. */\n${define("fraction_bits", fractionBits)}`]
    : [];
  if (design.kind === "iir") {
    const table = arrayOf(`${C_TYPES[type]} ${name}_coefficients[5 * ${macro("sections")}]`, rows.flat(), type);
    parts.push(
      `${define("sections", rows.length)}/* For each section: b0, b1, b2, -a1, -a2. */\n${table}`,
      ...iirFunctions(name, type),
    );
  } else {
    const filters = filtersOf(design);
    let row = 0;
    for (const { name: label, shape, re, im, origin = [] } of filters) {
      const perAxis = (field: string, values: number[]): string[] =>
        values.map((value, axis) => define(`${label}_${field}${shape.length > 1 ? axis : ""}`, value));
      const defines = [
        define(`${label}_length`, re.length),
        ...perAxis("size", shape.length > 1 ? shape : []),
        ...perAxis("origin", [origin].flat()),
      ];
      const tables = (im ? ["_re", "_im"] : [""]).map((part) =>
        arrayOf(`${C_TYPES[type]} ${name}_${label}${part}[${macro(`${label}_length`)}]`, rows[row++], type),
      );
      parts.push([...defines, ...tables].join(""));
    }
    for (const [tree, bank] of banksOf(design)) {
      const [label, { re }] = decimationOf(bank);
      parts.push(arrayOf(`int ${name}_${tree}${label}[${re.length}]`, [...re], "q31"));
    }
    if (isRealLine(design)) parts.push(...firFunctions(name, type));
  }
  return headerOf(design, name, "#include <stddef.h>\n#include <stdint.h>\n#include <string.h>", parts);
}
