// Arrays of coefficients from other programs, as a design.
import { DataError, type BankFilter, type Design, type FirDesign, type IirDesign, type NdArray } from "@subband/core";
import { nest } from "@subband/core/internal";
import { optionName } from "../options.js";

/** PyWavelets' and MATLAB's names for the filters of a bank. */
const BANK_NAMES = [/^(dec_lo|lo_?d)$/i, /^(dec_hi|hi_?d)$/i, /^(rec_lo|lo_?r)$/i, /^(rec_hi|hi_?r)$/i];

export function isStableSection([, , , a0, a1, a2]: number[]): boolean {
  return Math.abs(a2 / a0) < 1 && Math.abs(a1 / a0) < 1 + a2 / a0;
}

function firOf({ shape, re, im }: NdArray): FirDesign {
  const axes = shape.filter((length) => length > 1).length > 1 ? shape : [re.length];
  return { kind: "fir", taps: im ? { re: nest(re, axes), im: nest(im, axes) } : nest(re, axes) };
}

function iirOf(values: ArrayLike<number>, gain = 1): IirDesign {
  const rows = values.length % 6 === 0 ? (nest(values, [values.length / 6, 6]) as number[][]) : [];
  if (rows.length === 0 || rows.some((row) => row[3] === 0))
    throw new DataError("sections must be rows of b0, b1, b2, a0, a1, a2, with a0 not 0");
  return {
    kind: "iir",
    sos: rows.map((row, section) => row.map((value, i) => ((section === 0 && i < 3 ? gain : 1) * value) / row[3])),
  };
}

/** Rows of six whose fourth is 1 are sections. Six such numbers in a plain list could be either. */
function designOfArray(name: string, array: NdArray): Design {
  const { shape, re, im } = array;
  const sections = !im && shape.at(-1) === 6 && shape.length <= 2 && re.every((value, i) => i % 6 !== 3 || value === 1);
  if (sections && shape.length === 2) return iirOf(re);
  if (sections && name === "" && isStableSection([...re]))
    throw new DataError(
      `${re.join(", ")} could be six taps or one section; put each tap on its own line, or the line b0,b1,b2,a0,a1,a2 above`,
    );
  return firOf(array);
}

export function designOfArrays(arrays: [name: string, array: NdArray][]): Design {
  for (const [name, { re, im = [] }] of arrays) {
    if (re.length === 0 || ![...re, ...im].every(Number.isFinite))
      throw new DataError(`the coefficients ${name && `in ${name} `}must be finite numbers, at least one`);
  }
  const find = (pattern: RegExp): NdArray | undefined => arrays.find(([name]) => pattern.test(name))?.[1];
  const [sos, b, a] = [
    find(/^sos$/i),
    find(/^(b|num(erator)?|taps|h|coeff?(icient)?s?)$/i),
    find(/^(a|den(ominator)?)$/i),
  ];
  if (sos)
    return iirOf(
      sos.re,
      Array.from(find(/^[gk]$/i)?.re ?? []).reduce((product, gain) => product * gain, 1),
    );
  if (b && a) {
    if (a.im ?? b.im) throw new DataError("complex b and a are not read; give the taps alone");
    if (a.re[0] !== 0 && a.re.subarray(1).every((value) => value === 0))
      return firOf({ ...b, re: b.re.map((tap) => tap / a.re[0]) });
    if (a.re.length <= 3 && b.re.length <= 3) return iirOf([b, a].flatMap(({ re }) => [...re, 0, 0].slice(0, 3)));
    throw new DataError("b and a above order 2 lose too much to rounding; save second-order sections, named sos");
  }
  const bank = BANK_NAMES.flatMap((pattern) => find(pattern) ?? []);
  if (bank.length === 4 && bank.every(({ re }) => re.length === bank[0].re.length)) {
    const side = (filters: NdArray[], origin: number): BankFilter[] =>
      filters.map((filter) => ({ taps: firOf(filter).taps, origin }));
    const { length } = bank[0].re;
    const origin = Math.floor(length / 2);
    return {
      kind: "bank",
      analysis: side(bank.slice(0, 2), origin),
      synthesis: side(bank.slice(2), length - 1 - origin),
      decimation: [2, 2],
    };
  }
  if (arrays.length === 1) return designOfArray(...arrays[0]);
  if (b) return firOf(b);
  const names = arrays.map(([name]) => name).join(", ");
  throw new DataError(
    `cannot tell which of ${names} holds the coefficients; name it taps or sos, or set ${optionName("array")} on a read node`,
  );
}
