// The carriers of a VSB bank (Sablatash and Lodge). With w = 2 pi (k + 1/2) / M, carrier k's transmit filter is
// j^k p[n] exp(j w (n - (L - 1) / 2)), p being reversed for odd k. That is q[k] a[n] exp(2 pi j k n / M), with
// a[n] = p[n] exp(j pi n / M): one FFT serves all carriers that share an a.
import { ParameterError, type BankDesign, type BankInput } from "@subband/core";
import { lineTapsOf, refuse } from "@subband/core/internal";
import type { ComplexTaps } from "@subband/design/internal";

/** One polyphase filter, and each carrier's factor q: 0 for those that the other pass serves. */
export interface Pass {
  window: ComplexTaps;
  factors: ComplexTaps;
}

export interface Carriers {
  bands: number;
  length: number;
  /** One if the prototype is symmetric, else one for the even carriers and one for the odd. */
  passes: Pass[];
}

/** Of the largest tap: differences up to this are rounding. */
const SAME = 1e-13;

export const complexZeros = (length: number): ComplexTaps => ({
  re: new Float64Array(length),
  im: new Float64Array(length),
});

/** taps[n] exp(j pi (start + step n) / period), with the angle reduced in integers. */
function rotated({ re, im }: ComplexTaps, start: number, step: number, period: number): ComplexTaps {
  const angles = re.map((_, n) => (Math.PI * ((start + step * n) % (2 * period))) / period);
  return {
    re: angles.map((angle, n) => re[n] * Math.cos(angle) - im[n] * Math.sin(angle)),
    im: angles.map((angle, n) => re[n] * Math.sin(angle) + im[n] * Math.cos(angle)),
  };
}

const reversed = ({ re, im }: ComplexTaps): ComplexTaps => ({ re: re.toReversed(), im: im.toReversed() });

function agree(a: ComplexTaps, b: ComplexTaps, tolerance: number): boolean {
  const limit = tolerance * a.re.reduce((peak, tap, n) => Math.max(peak, Math.hypot(tap, a.im[n])), 0);
  return a.re.length === b.re.length && a.re.every((tap, n) => Math.hypot(tap - b.re[n], a.im[n] - b.im[n]) <= limit);
}

export function transmitFilter(prototype: ComplexTaps, bands: number, k: number): ComplexTaps {
  const start = k * bands - (2 * k + 1) * (prototype.re.length - 1);
  return rotated(k % 2 === 0 ? prototype : reversed(prototype), start, 2 * (2 * k + 1), 2 * bands);
}

export function carriersOf(prototype: ComplexTaps, bands: number): Carriers {
  const { length } = prototype.re;
  const sides = agree(prototype, reversed(prototype), SAME) ? [prototype] : [prototype, reversed(prototype)];
  const passes = sides.map((side, pass) => {
    const served = complexZeros(bands);
    served.re = served.re.map((_, k) => Number(k % sides.length === pass));
    return {
      window: rotated(side, 0, 1, bands),
      factors: rotated(served, 1 - length, bands - 2 * (length - 1), 2 * bands),
    };
  });
  return { bands, length, passes };
}

export function complexTapsOf(name: string, filter: Parameters<typeof lineTapsOf>[1]): ComplexTaps {
  const { re, im = new Float64Array(re.length) } = lineTapsOf(name, filter);
  return { re, im };
}

/** From the transmit filters alone, so that a design needs no report. */
export function carriersOfBank(bank: BankInput): Carriers {
  const { kind, synthesis } = Object(bank) as Partial<BankDesign>;
  if (kind !== "bank" || !Array.isArray(synthesis)) refuse("bank", "a design from vsb-bank", kind ?? bank);
  const filters = synthesis.map((filter, k) =>
    complexTapsOf(`bank.synthesis[${k}].taps`, (Object(filter) as typeof filter).taps),
  );
  const bands = filters.length;
  if (bands >= 4 && bands % 2 === 0 && 2 * filters[0].re.length >= bands) {
    const prototype = rotated(filters[0], filters[0].re.length - 1, -2, 2 * bands);
    if (filters.every((filter, k) => agree(filter, transmitFilter(prototype, bands, k), 1e-6)))
      return carriersOf(prototype, bands);
  }
  throw new ParameterError(
    "bank",
    `bank must be a design from vsb-bank; its ${bands} synthesis filters are not one prototype on such carriers`,
  );
}
