// From a prototype to digital sections, one pole pair at a time: no polynomial of higher degree is ever formed.
// Analog frequencies are prewarped, so that Nyquist lies at infinity.
import { complex, type Complex } from "@subband/core/internal";
import { magnitudeOf, responseOn } from "../response/frequency-response.js";
import { stagesOf } from "../response/stages.js";
import { passesDc, type ResponseType } from "../specification/edges.js";
import type { Prototype, PrototypeSection } from "./prototype.js";

/** A frequency transformation. `width` is the cutoff, or the distance between two that lie about `centre`. */
export interface Mapping {
  response: ResponseType;
  width: number;
  centre: number;
}

export const prewarp = (frequency: number, nyquist: number): number => Math.tan((Math.PI / 2) * (frequency / nyquist));
export const unwarp = (analog: number, nyquist: number): number => (Math.atan(analog) / (Math.PI / 2)) * nyquist;

export const isInverted = (response: ResponseType): boolean => response === "highpass" || response === "bandstop";

export function mappingOf(response: ResponseType, cutoffs: number[]): Mapping {
  const [low, high] = cutoffs.length === 1 ? [0, cutoffs[0]] : cutoffs;
  return { response, width: high - low, centre: Math.sqrt(low * high) };
}

/** The one or two analog frequencies to which a prototype's frequency goes, rising. */
export function imagesOf({ response, width, centre }: Mapping, frequency: number): number[] {
  const span = isInverted(response) ? width / frequency : width * frequency;
  if (centre === 0) return [span];
  const high = span / 2 + Math.hypot(span / 2, centre);
  return [centre ** 2 / high, high];
}

/** Coefficients of falling powers of s, put through s = (1 - 1/z) / (1 + 1/z). */
export function bilinear(analog: number[]): number[] {
  if (analog.length === 2) return [analog[0] + analog[1], analog[1] - analog[0], 0];
  const [a, b, c] = analog;
  return [a + b + c, 2 * (c - a), a - b + c];
}

const poleQuadratic = ({ re, im }: Complex): number[] => [1, -2 * re, re * re + im * im];
const zeroQuadratic = (frequency: number): number[] =>
  frequency > 1 ? [frequency ** -2, 0, 1] : [1, 0, frequency ** 2];

function analogSections(section: PrototypeSection, mapping: Mapping): [numerator: number[], denominator: number[]][] {
  const { response, width, centre } = mapping;
  const inverted = isInverted(response);
  const pole = inverted ? complex.divide(complex.of(width), section.pole) : complex.scale(section.pole, width);
  if (section.pole.im === 0) {
    if (centre === 0) return [[inverted ? [1, 0] : [0, 1], [1, -pole.re]]];
    return [[inverted ? zeroQuadratic(centre) : [0, 1, 0], [1, -pole.re, centre ** 2]]];
  }
  const zeros = imagesOf(mapping, section.zero);
  if (centre === 0) return [[zeroQuadratic(zeros[0]), poleQuadratic(pole)]];
  // The roots of s^2 - pole s + centre^2: the larger without cancellation, and the smaller from their product.
  const half = complex.scale(pole, 0.5);
  const root = complex.sqrt(complex.subtract(complex.multiply(half, half), complex.of(centre ** 2)));
  const high = root.re * half.re + root.im * half.im >= 0 ? complex.add(half, root) : complex.subtract(half, root);
  const low = complex.divide(complex.of(centre ** 2), high);
  return [low, high].map((part, i) => [zeroQuadratic(zeros[i]), poleQuadratic(part)]);
}

/**
 * Sections from the least resonant on, in bit-reversed order. Each partial product then resembles the whole filter at
 * a lower order, so that no band is first attenuated into rounding and then amplified.
 */
function spread<T>(items: T[]): T[] {
  if (items.length <= 2) return items;
  return [0, 1].flatMap((parity) => spread(items.filter((_, i) => i % 2 === parity)));
}

/** Each section has a gain of 1 at the middle of the passband, apart from the prototype's own in the first. */
export function digitalSections({ sections, dcGain }: Prototype, mapping: Mapping): number[][] {
  const middle = passesDc(mapping.response)
    ? 0
    : mapping.response === "highpass"
      ? Math.PI
      : 2 * Math.atan(mapping.centre);
  return spread(sections.toReversed())
    .flatMap((section) => analogSections(section, mapping))
    .map(([numerator, denominator], i) => {
      const [b, a] = [bilinear(numerator), bilinear(denominator)];
      const row = [...b, ...a].map((value) => value / a[0]);
      if (!row.every(Number.isFinite)) return row;
      const [gain] = magnitudeOf(
        responseOn(stagesOf({ kind: "iir", sos: [row] }), { angles: Float64Array.of(middle) }),
      );
      return row.map((value, k) => (k < 3 ? (value * (i === 0 ? dcGain : 1)) / gain : value));
    });
}
