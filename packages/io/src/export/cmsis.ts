// A header for Arm's CMSIS-DSP, whose FIR taps run backwards in time and whose biquads add their feedback terms.
import { ParameterError, type Design, type IirDesign } from "@subband/core";
import { warn } from "@subband/core/internal";
import { arrayOf, headerOf } from "./c.js";
import { convertSections, convertTaps, WORD_BITS } from "./numbers.js";
import type { ExportOptions, NumberType } from "./options.js";
import { isRealLine, prefixOf } from "./source-text.js";

const TYPES = {
  double: ["float64_t", "f64"],
  float: ["float32_t", "f32"],
  q15: ["q15_t", "q15"],
  q31: ["q31_t", "q31"],
};

/** `work` filters `count` samples from `in` to `out`. */
function functionsOf(name: string, sample: string, fields: string, start: string, work: string): string {
  return `typedef struct {
${fields}
} ${name}_state;

static inline void ${name}_reset(${name}_state *state)
{
    ${start};
}

static inline void ${name}_process(${name}_state *state, const ${sample} *in, ${sample} *out, uint32_t count)
{
${work}
}
`;
}

function biquads(design: IirDesign, name: string, type: NumberType, options: ExportOptions): string[] {
  const [sample, suffix] = TYPES[type];
  const { rows, fractionBits } = convertSections(design, type, options);
  if (rows.length > 127)
    throw new ParameterError("format", `format cmsis holds up to 127 sections, got ${rows.length}`);
  const bits = WORD_BITS[type];
  const [stages, shift] = [`${name.toUpperCase()}_NUM_STAGES`, `${name.toUpperCase()}_POST_SHIFT`];
  const values = rows.flatMap(([b0, ...rest]) => (type === "q15" ? [b0, 0, ...rest] : [b0, ...rest]));
  const [form, instance] = bits ? ["df1", "arm_biquad_casd_df1_inst"] : ["df2T", "arm_biquad_cascade_df2T_instance"];
  return [
    `#define ${stages} ${rows.length}\n${bits ? `#define ${shift} ${bits - fractionBits}\n` : ""}`,
    `/* For each stage: b0, ${type === "q15" ? "0, " : ""}b1, b2, -a1, -a2. */\n${arrayOf(`${sample} ${name}_coefficients[${values.length}]`, values, type)}`,
    functionsOf(
      name,
      sample,
      `    ${instance}_${suffix} instance;\n    ${sample} memory[${bits ? 4 : 2} * ${stages}];`,
      `arm_biquad_cascade_${form}_init_${suffix}(&state->instance, ${stages}, ${name}_coefficients, state->memory${bits ? `, ${shift}` : ""})`,
      `    arm_biquad_cascade_${form}_${suffix}(&state->instance, in, out, count);`,
    ),
  ];
}

function fir(design: Design, name: string, type: NumberType, options: ExportOptions): string[] {
  const [sample, suffix] = TYPES[type];
  const { rows, fractionBits } = convertTaps(design, type, options);
  const [taps] = rows;
  // The Q15 filter takes an even number of taps, at least 4. Zeros go at the late end, where they add no delay.
  while (type === "q15" && (taps.length < 4 || taps.length % 2 === 1)) taps.push(0);
  if (taps.length > 65535)
    throw new ParameterError("format", `format cmsis holds up to 65535 taps, got ${taps.length}`);
  const lost = (WORD_BITS[type] ?? 0) - fractionBits;
  if (lost > 0)
    warn(options, `the taps were divided by ${2 ** lost} to fit ${type}; ${name}_process shifts its output back up`);
  const [count, block] = [`${name.toUpperCase()}_NUM_TAPS`, `${name.toUpperCase()}_BLOCK_SIZE`];
  const work = `    for (uint32_t done = 0; done < count; done += ${block}) {
        uint32_t size = count - done < ${block} ? count - done : ${block};
        arm_fir_${suffix}(&state->instance, in + done, out + done, size);
    }${lost > 0 ? `\n    arm_shift_${suffix}(out, ${lost}, out, count);` : ""}`;
  return [
    `#define ${count} ${taps.length}\n#ifndef ${block}\n#define ${block} 64\n#endif\n`,
    `/* Last tap first. Helium builds read on into the zeros that fill the array. */\n${arrayOf(`${sample} ${name}_coefficients[${8 * Math.ceil(taps.length / 8)}]`, taps.toReversed(), type)}`,
    functionsOf(
      name,
      sample,
      `    arm_fir_instance_${suffix} instance;\n    ${sample} memory[${count} + 3 * ${block} + 8]; /* Enough for Helium builds too. */`,
      `arm_fir_init_${suffix}(&state->instance, ${count}, ${name}_coefficients, state->memory, ${block})`,
      work,
    ),
  ];
}

export function designAsCmsis(design: Design, options: ExportOptions): string {
  const { numberType: type = "float" } = options;
  const name = prefixOf(design, options.name);
  if (design.kind !== "iir" && (design.kind !== "fir" || !isRealLine(design)))
    throw new ParameterError("format", "format cmsis needs an IIR filter or a real 1-D FIR filter; use c");
  const parts = design.kind === "iir" ? biquads(design, name, type, options) : fir(design, name, type, options);
  return headerOf(design, name, '#include "arm_math.h"', parts);
}
