// Vaidyanathan and Nguyen (1987), "A 'Trick' for the Design of FIR Half-Band Filters".
import type { Designed, FirDesign, RateOptions } from "@subband/core";
import { checkInteger, checkNumber, designRecord, nyquistOf, refuse } from "@subband/core/internal";
import { gainToDb } from "../response/frequency-response.js";
import type { Band } from "../response/measure-bands.js";
import { halfbandPrototype, shortestPrototype } from "./halfband-prototype.js";
import { fitLattice } from "./lattice.js";

export interface EquirippleHalfbandOptions extends RateOptions {
  /** Below half Nyquist; the stopband starts as far above it. Default 0.45 of Nyquist. */
  passbandEdge?: number;
  /** 2, 6, 10, ... 402. */
  order?: number;
  /** In place of `order`: the least order that reaches this, 10 to 180. Default 80. */
  attenuationDb?: number;
}

export interface EquirippleHalfbandReport {
  order: number;
  /** The same in both bands. */
  ripple: number;
  attenuationDb: number;
  bands: Band[];
  /** Twice the even taps. */
  prototype: number[];
  /** The tangent of each rotation, and the bound on the prototype's gain that they keep. */
  structure: { lattice: number[]; gain: number };
}

const MAX_ORDER = 402;
/** How far the lattice's bound lies above the prototype's peak, as a share of the ripple, and at least. */
const [HEADROOM, LEAST_HEADROOM] = [0.01, 1e-12];

function termsFor(order: number): number {
  checkInteger("order", order, { min: 2, max: MAX_ORDER });
  const hint = order % 4 === 0 ? ` (order ${order - 2} gives the same filter, without its zero end taps)` : "";
  return order % 4 === 2
    ? (order + 2) / 4
    : refuse("order", `of the form 4k + 2, from 2 to ${MAX_ORDER}${hint}`, order);
}

/**
 * The half-band lowpass with the least ripple for its order. Every second tap but the centre is exactly 0.
 * @example equirippleHalfband({ passbandEdge: 20000, attenuationDb: 96, sampleRate: 96000 }).report.order // 70
 */
export function equirippleHalfband(
  options: EquirippleHalfbandOptions = {},
): Designed<FirDesign<number[]>, EquirippleHalfbandReport> {
  const nyquist = nyquistOf(options);
  const passbandEdge = checkNumber("passbandEdge", options.passbandEdge ?? 0.45 * nyquist, {
    above: 0,
    below: nyquist / 2,
  });
  const edge = passbandEdge / nyquist;
  if (options.order !== undefined && options.attenuationDb !== undefined)
    refuse("attenuationDb", "left out when order is given", options.attenuationDb);
  const wantedDb = checkNumber("attenuationDb", options.attenuationDb ?? 80, { min: 10, max: 180 });
  const found =
    options.order === undefined
      ? shortestPrototype(2 * 10 ** (-wantedDb / 20), edge, termsFor(MAX_ORDER))
      : halfbandPrototype(termsFor(options.order), edge);
  const usedOrder = 2 * found.taps.length - 2;
  const order = options.order ?? usedOrder;
  const zeros = new Array<number>((order - usedOrder) / 4).fill(0);
  const padded = (values: number[]): number[] => [...zeros, ...values, ...zeros];
  const prototype = padded(found.taps);
  const taps = Array.from({ length: order + 1 }, (_, n) =>
    n % 2 === 0 ? prototype[n / 2] / 2 : n === order / 2 ? 0.5 : 0,
  );

  const gain = 1 + found.ripple + Math.max(HEADROOM * found.ripple, LEAST_HEADROOM);
  const lattice = fitLattice(found.taps.map((tap) => tap / gain));
  const ripple = Math.max(found.ripple, Number.EPSILON) / 2;
  const attenuationDb = -gainToDb(ripple);
  const reached = `${attenuationDb.toFixed(1)} dB`;
  const warnings = [
    options.order === undefined &&
      attenuationDb < wantedDb &&
      `the highest order, ${MAX_ORDER}, reaches ${reached} and not ${wantedDb} dB; lower passbandEdge`,
    usedOrder < order &&
      `order ${usedOrder} already reaches ${reached}, close to rounding, so the taps beyond it are zero`,
    lattice.error > 1e-12 && `the lattice gives the taps only to ${lattice.error.toExponential(1)}`,
  ].filter((warning) => warning !== false);
  const bands = [
    { from: 0, to: passbandEdge, gain: 1, ripple },
    { from: nyquist - passbandEdge, to: nyquist, gain: 0, ripple },
  ];
  const report = {
    order,
    ripple,
    attenuationDb,
    bands,
    prototype,
    structure: { lattice: padded(lattice.coefficients), gain },
  };
  const size = options.order === undefined ? { attenuationDb: wantedDb } : { order };
  const params = { passbandEdge, ...size, sampleRate: options.sampleRate };
  return { kind: "fir", taps, delay: order / 2, ...designRecord("equiripple-halfband", params, report, warnings) };
}
