// Tay and Kingsbury (1993), "Flexible design of multidimensional perfect reconstruction FIR 2-band filters using
// transformations of variables": a 1-D pair, as polynomials in Z = cos w, with M = 2H - 1 put in for Z.
import { fft, ifft, type BankDesign, type Designed, type FirInput } from "@subband/core";
import {
  checkChoice,
  checkInteger,
  designRecord,
  findRoot,
  nextFastLength,
  refuse,
  sizeOf,
  tapsOf,
} from "@subband/core/internal";
import { latticeHalfband } from "@subband/design";
import { latticeHalfbandError } from "@subband/design/internal";
import { sumOf } from "../measures/short-filters.js";
import { gather } from "./lattice-levels.js";
import { alongAllAxes, linearForm, placesOf, wrapped, type LatticeFilter } from "./periodic-grid.js";
import { designOfLattice, latticeReconstructionError } from "./resolve-lattice-bank.js";

export const LATTICE_PROTOTYPES = ["5/3", "5/7", "9/7"] as const;

export interface LatticeBankOptions {
  /** Of the half-band filter: 1 to 8 in 3-D, 1 to 16 in 2-D. Default 3. */
  order?: number;
  /** 2 for the quincunx lattice, 3 (the default) for the face-centred one. */
  dimensions?: number;
  /** The 1-D pair. Default "9/7"; "5/7" is the nearest to orthogonal. */
  prototype?: (typeof LATTICE_PROTOTYPES)[number];
  /** Your own 2-D or 3-D half-band filter, in place of `order` and `dimensions`. */
  halfband?: FirInput;
}

export interface LatticeBankReport {
  /** Of the analysis and the synthesis lowpass, at (pi, ..., pi). Absent with your own `halfband`. */
  zeroOrder?: number[];
  /** The largest error when a unit impulse goes through one level and back. */
  reconstructionError: number;
}

/** The columns span the points of even coordinate sum, and D^d = 2I, so that iterating coarsens every direction. */
const LATTICES: Record<number, number[][] | undefined> = {
  2: [
    [1, 1],
    [1, -1],
  ],
  3: [
    [1, 0, 1],
    [-1, -1, 1],
    [0, -1, 0],
  ],
};
const HALFBAND_TOLERANCE = 1e-9;
const MAX_HALFBAND_TAPS = 2 ** 17;

interface Polynomial {
  degree: number;
  at: (z: number) => number;
}

/** The analysis and synthesis lowpass, and the order of their zeros at Z = -1. */
function prototypePair(name: (typeof LATTICE_PROTOTYPES)[number]): { pair: Polynomial[]; zeros: number } {
  const of = (degree: number, at: Polynomial["at"]): Polynomial => ({ degree, at });
  if (name === "5/3") return { pair: [of(2, (z) => ((1 + z) * (2 - z)) / 2), of(1, (z) => (1 + z) / 2)], zeros: 1 };
  if (name === "5/7") {
    const analysis = of(2, (z) => ((1 + z) * (7 - 2 * z)) / 10);
    return { pair: [analysis, of(3, (z) => ((1 + z) * (50 - z * (9 + 6 * z))) / 70)], zeros: 1 };
  }
  // Daubechies' cubic in y = (1 - Z) / 2 gives its real root to the synthesis side, and the rest to the analysis side.
  const root = findRoot((y) => 1 + y * (4 + y * (10 + 20 * y)), -1, 0);
  const inY = (degree: number, rest: (y: number) => number): Polynomial =>
    of(degree, (z) => ((1 + z) / 2) ** 2 * rest((1 - z) / 2));
  return { pair: [inY(4, (y) => 1 + y * (4 + 1 / root - 20 * root * y)), inY(3, (y) => 1 - y / root)], zeros: 2 };
}

function checkHalfband(halfband: FirInput): LatticeFilter {
  const { shape, re, im } = tapsOf("halfband", halfband);
  const size = `${shape.join(" x ")} taps`;
  if (im) refuse("halfband", "a real filter", "complex taps");
  if (!LATTICES[shape.length] || shape.some((length) => length % 2 === 0)) {
    refuse("halfband", "a 2-D or 3-D filter of odd sizes", size);
  }
  if (sizeOf(shape) > MAX_HALFBAND_TAPS) refuse("halfband", `a filter of at most ${MAX_HALFBAND_TAPS} taps`, size);
  const asymmetry = re.reduce((worst, tap, i) => Math.max(worst, Math.abs(tap - re[re.length - 1 - i])), 0);
  if (asymmetry >= HALFBAND_TOLERANCE) {
    refuse("halfband", "symmetric through its centre", `mirrored taps ${asymmetry.toPrecision(2)} apart`);
  }
  const error = latticeHalfbandError(re, shape);
  if (error >= HALFBAND_TOLERANCE) {
    const expected = `1/2 at its centre and 0 at other offsets of even sum, within ${HALFBAND_TOLERANCE}`;
    refuse("halfband", expected, `an error of ${error.toPrecision(2)}`);
  }
  return { shape, re, origin: shape.map((length) => (length - 1) / 2) };
}

/** Each tap times `factors[0]` where its offsets from the centre have an even sum, and else times `factors[1]`. */
function byParity({ shape, re, origin }: LatticeFilter, factors: number[]): Float64Array {
  const parity = linearForm(
    shape,
    shape.map(() => 1),
    2,
    origin,
  );
  return re.map((tap, i) => tap * factors[parity[i]] + 0);
}

/** sqrt(2) P(M), evaluated on a frequency grid that is fine enough to hold the result. */
function substitute({ degree, at }: Polynomial, m: LatticeFilter): LatticeFilter {
  const origin = m.origin.map((centre) => degree * centre);
  const shape = origin.map((centre) => 2 * centre + 1);
  const grid = shape.map((length) => nextFastLength(length));
  const response = alongAllAxes(fft, { shape: grid, re: wrapped(m, grid) }).re.map((z) => Math.SQRT2 * at(z));
  const taps = gather(alongAllAxes(ifft, { shape: grid, re: response }).re, placesOf({ shape, origin }, grid));
  return { shape, origin, re: taps.map((tap, i) => (tap + taps[taps.length - 1 - i]) / 2 + 0) };
}

/**
 * A non-separable two-band bank that halves the samples of an image or volume without favouring an axis.
 * @example latticeBank({ dimensions: 2 }).decimation // { lattice: [[1, 1], [1, -1]] }
 */
export function latticeBank(options: LatticeBankOptions = {}): Designed<BankDesign, LatticeBankReport> {
  const prototype = checkChoice("prototype", options.prototype ?? "9/7", LATTICE_PROTOTYPES);
  const dimensions = checkInteger("dimensions", options.dimensions ?? 3, { min: 2, max: 3 });
  const order = checkInteger("order", options.order ?? 3, {
    min: 1,
    max: dimensions === 3 && !options.halfband ? 8 : 16,
  });
  const bernstein = options.halfband ? undefined : latticeHalfband({ order, dimensions });
  const halfband = checkHalfband(options.halfband ?? bernstein ?? []);
  const { pair, zeros } = prototypePair(prototype);

  const [a, s] = pair.map((polynomial) => substitute(polynomial, { ...halfband, re: byParity(halfband, [0, 2]) }));
  // P(-M) has the taps of P(M) with the odd ones negated. A shift of one sample puts its band on the lattice too.
  const highpass = (lowpass: LatticeFilter, shift: number): LatticeFilter => ({
    shape: lowpass.shape,
    re: byParity(lowpass, [1, -1]),
    origin: lowpass.origin.with(0, lowpass.origin[0] + shift),
  });
  const lattice = (LATTICES[a.shape.length] ?? []).map((row) => [...row]);
  const filters = { analysis: [a, highpass(s, -1)], synthesis: [s, highpass(a, 1)], lattice };
  const report = {
    ...(bernstein && { zeroOrder: pair.map(() => zeros * bernstein.report.zeroOrder) }),
    reconstructionError: latticeReconstructionError(filters),
  };
  const gain = sumOf(halfband.re);
  const warnings =
    Math.abs(gain - 1) > 0.05
      ? [`halfband has a gain of ${gain.toPrecision(3)} at DC, not 1, so band 0 is a poor lowpass`]
      : [];
  const params = bernstein ? { order, dimensions, prototype } : { halfband: options.halfband, prototype };
  return { ...designOfLattice(filters), ...designRecord("lattice-bank", params, report, warnings) };
}
