// Analog lowpass prototypes with their cutoff at 1 radian per second.
import { complex, type Complex } from "@subband/core/internal";

/** A real pole, or a conjugate pair given by its upper pole, with the frequency of its zeros on the imaginary axis. */
export interface PrototypeSection {
  pole: Complex;
  zero: number;
}

export interface Prototype {
  sections: PrototypeSection[];
  dcGain: number;
}

/** Each is e in a power gain of 1 / (1 + e^2): at the passband's lowest, and at the stopband's highest. */
export interface Tolerances {
  pass: number;
  stop: number;
}

export interface Family {
  id: string;
  maxOrder: number;
  /** The bands in which the prototype ripples, and whose tolerance it therefore needs. */
  ripples: readonly (keyof Tolerances)[];
  prototype: (order: number, tolerances: Tolerances) => Prototype;
  /** Where the prototype leaves the passband's tolerance, and where it enters the stopband's. */
  edges: (order: number, tolerances: Tolerances) => { pass: number; stop: number };
}

/** (2k - 1) / order for each section; it is 1 for the real pole of an odd order. */
export function sectionPositions(order: number): number[] {
  return Array.from({ length: Math.ceil(order / 2) }, (_, k) => (2 * k + 1) / order);
}

export function prototypeGain({ sections, dcGain }: Prototype, frequency: number): number {
  return sections.reduce((gain, { pole, zero }) => {
    const factor = (side: number): number => complex.abs(pole) / Math.hypot(pole.re, frequency - side * pole.im);
    return gain * factor(1) * (pole.im === 0 ? 1 : factor(-1) * Math.abs(1 - (frequency / zero) ** 2));
  }, dcGain);
}

function polesOnEllipse(order: number, width: number, height: number): PrototypeSection[] {
  return sectionPositions(order).map((u) => ({
    pole: complex.of(-width * Math.sin((Math.PI * u) / 2), height * Math.sin((Math.PI * (1 - u)) / 2)),
    zero: Infinity,
  }));
}

function chebyshevPoles(order: number, tolerance: number): PrototypeSection[] {
  const spread = Math.asinh(1 / tolerance) / order;
  return polesOnEllipse(order, Math.sinh(spread), Math.cosh(spread));
}

const chebyshevRatio = (order: number, { pass, stop }: Tolerances): number =>
  Math.cosh(Math.acosh(stop / pass) / order);

/** An even order starts at the bottom of its ripple. */
export const rippledDcGain = (order: number, { pass }: Tolerances): number =>
  order % 2 === 0 ? 1 / Math.hypot(1, pass) : 1;

export const BUTTERWORTH: Family = {
  id: "butterworth",
  maxOrder: 200,
  ripples: [],
  prototype: (order) => ({ sections: polesOnEllipse(order, 1, 1), dcGain: 1 }),
  edges: (order, { pass, stop }) => ({ pass: pass ** (1 / order), stop: stop ** (1 / order) }),
};

export const CHEBYSHEV1: Family = {
  id: "chebyshev1",
  maxOrder: 200,
  ripples: ["pass"],
  prototype: (order, tolerances) => ({
    sections: chebyshevPoles(order, tolerances.pass),
    dcGain: rippledDcGain(order, tolerances),
  }),
  edges: (order, tolerances) => ({ pass: 1, stop: chebyshevRatio(order, tolerances) }),
};

export const CHEBYSHEV2: Family = {
  id: "chebyshev2",
  maxOrder: 200,
  ripples: ["stop"],
  prototype(order, { stop }) {
    const positions = sectionPositions(order);
    const sections = chebyshevPoles(order, 1 / stop).map(({ pole }, k) => ({
      pole: complex.scale(pole, complex.abs(pole) ** -2),
      zero: 1 / Math.sin((Math.PI * (1 - positions[k])) / 2),
    }));
    return { sections, dcGain: 1 };
  },
  edges: (order, tolerances) => ({ pass: 1 / chebyshevRatio(order, tolerances), stop: 1 }),
};
