// Toda, "Outline of new orthonormal bases of wavelets with arbitrary real dilation and their Hilbert transform pair of
// orthonormal bases".
import { DataError, type Data, type DataInput, type NdArray, type WarningOptions } from "@subband/core";
import { checkChoice, checkInteger, checkNumber, toData } from "@subband/core/internal";
import {
  checkRealSamples,
  imaginaryOf,
  inPrecisionOf,
  invertBands,
  levelCount,
  levelNames,
} from "../levels/periodic.js";
import { checkShape, checkTransform, type OctaveTransform, type TransformInput } from "../levels/read-levels.js";
import { stack, unstack } from "../levels/stack.js";
import { periodicScheme } from "./periodic-scheme.js";
import { shiftAt, type Basis, type Scheme } from "./scheme.js";
import { zeroScheme } from "./zero-scheme.js";

export const DILATION_BASES = ["pair", "a", "b"] as const;
export const DILATION_BOUNDARIES = ["periodic", "zero"] as const;

export interface RealDilationIdwtOptions extends WarningOptions {
  /** The ratio between neighbouring bands, 1.01 to 8. Default: a semitone, 2^(1/12). */
  dilation?: number;
  /** "a" and "b" are real and orthonormal; "pair" (default) has both, as complex details. */
  basis?: (typeof DILATION_BASES)[number];
  /** "periodic" (default) is fast and exact, with the dilation rounded to fit; "zero" keeps the dilation, and errs by about 1e-5. */
  boundary?: (typeof DILATION_BOUNDARIES)[number];
}

export interface RealDilationDwtOptions extends RealDilationIdwtOptions {
  /** 1 to 512. Default 12. */
  levels?: number;
}

export interface RealDilationTransform extends OctaveTransform {
  /** A row for each level: the time of its first coefficient and their spacing, in samples. */
  grid: NdArray;
}

type Settings = Required<Omit<RealDilationIdwtOptions, "onWarning">>;

const SHIFTS = { a: [0], b: [0.5], pair: [0, 0.5] };

function checkSettings(options: RealDilationIdwtOptions, stored: RealDilationIdwtOptions = {}): Settings {
  return {
    dilation: checkNumber("dilation", options.dilation ?? stored.dilation ?? 2 ** (1 / 12), { min: 1.01, max: 8 }),
    basis: checkChoice("basis", options.basis ?? stored.basis ?? "pair", DILATION_BASES),
    boundary: checkChoice("boundary", options.boundary ?? stored.boundary ?? "periodic", DILATION_BOUNDARIES),
  };
}

function schemeOf({ dilation, boundary }: Settings, length: number, levels: number): Scheme {
  return (boundary === "zero" ? zeroScheme : periodicScheme)(length, dilation, levels);
}

/** The parts of exp(j theta) (u - j v). The map is its own inverse. */
function reflect(scheme: Scheme, level: number, [u, v]: ArrayLike<number>[]): Float64Array[] {
  const [re, im] = [new Float64Array(u.length), new Float64Array(u.length)];
  for (let p = 0; p < u.length; p++) {
    const angle = scheme.angle(level, p);
    re[p] = u[p] * Math.cos(angle) + v[p] * Math.sin(angle);
    im[p] = u[p] * Math.sin(angle) - v[p] * Math.cos(angle);
  }
  return [re, im];
}

/** Which basis is the Hilbert transform of the other alternates with the level. */
const inTurn = <T>(level: number, both: T[]): T[] => (level % 2 === 0 ? both : both.toReversed());

const lineOf = (values: ArrayLike<number>): NdArray => ({ shape: [values.length], re: values as Float64Array });

/**
 * Splits a real signal into constant-Q bands of any ratio. Level l peaks at sampleRate / ((a + 1) a^(l - 1)).
 * @example realDilationDwt(new Float64Array(1024)).detail1.shape // [57], complex: the top semitone
 */
export function realDilationDwt(x: DataInput, options: RealDilationDwtOptions = {}): RealDilationTransform {
  const input = checkRealSamples(x, "real-dilation-dwt", 1);
  const settings = checkSettings(options);
  const levels = checkInteger("levels", options.levels ?? 12, { min: 1, max: 512 });
  const scheme = schemeOf(settings, input.re.length, levels);
  const pair = settings.basis === "pair";
  const bases = SHIFTS[settings.basis].map((shift) => scheme.analyze(input.re, shift, pair));
  const details = scheme.details.map(({ count }, level): NdArray => {
    if (!pair) return lineOf(bases[0].details[level]);
    const [re, im] = reflect(
      scheme,
      level,
      inTurn(level, bases).map((basis) => basis.details[level]),
    );
    return { shape: [count], re, im };
  });
  const approx = bases.map((basis) => lineOf(basis.approx));
  // Basis B alone takes sample k to lie at k + 1/2.
  const early = settings.basis === "b" ? 0.5 : 0;
  const late = (pair ? 0.25 : shiftAt(early, levels)) * scheme.approx.step;
  const names = levelNames("detail", levels);
  return {
    kind: "transform",
    method: "real-dilation-dwt",
    settings: { ...settings, levels },
    ...Object.fromEntries(details.map((detail, i) => [names[i], toData(inPrecisionOf(input, detail))])),
    approx: toData(inPrecisionOf(input, pair ? stack(approx) : approx[0])),
    grid: { shape: [levels, 2], re: Float64Array.from(scheme.details.flatMap(({ offset, step }) => [offset, step])) },
    shape: input.shape,
    timing: {
      ...Object.fromEntries(scheme.details.map(({ offset, step }, i) => [names[i], { offset: offset - early, step }])),
      approx: { offset: scheme.approx.offset + late - early, step: scheme.approx.step },
    },
  };
}

/**
 * The inverse of {@link realDilationDwt}. Options are needed only for arrays that do not remember them.
 * @example realDilationIdwt(scaleBand(realDilationDwt(x), { band: "detail3", gain: 0 })) // x without one semitone
 */
export function realDilationIdwt(coefficients: TransformInput, options: RealDilationIdwtOptions = {}): Data {
  const transform = checkTransform(coefficients, "real-dilation-dwt");
  const settings = checkSettings(options, transform.settings);
  const { shape } = transform;
  if (shape?.length !== 1) throw new DataError("the array shape must hold one number, the length of the signal");
  const names = levelNames("detail", levelCount(transform));
  const scheme = schemeOf(settings, shape[0], names.length);
  const pair = settings.basis === "pair";
  const invert = (approx: NdArray, details: NdArray[]): NdArray => {
    const blame = "dilation, basis and boundary";
    checkShape("approx", approx, pair ? [2, scheme.approx.count] : [scheme.approx.count], blame);
    const parts = details.map((detail, level) => {
      checkShape(names[level], detail, [scheme.details[level].count], blame);
      return pair ? inTurn(level, reflect(scheme, level, [detail.re, imaginaryOf(detail)])) : [detail.re];
    });
    const [first, second = first] = (pair ? unstack(approx) : [approx]).map(({ re }, tree) => {
      const basis: Basis = { approx: re, details: parts.map((both) => both[tree]) };
      return scheme.synthesize(basis, SHIFTS[settings.basis][tree], pair);
    });
    return inPrecisionOf(approx, lineOf(first.map((value, n) => (value + second[n]) / 2)));
  };
  return toData(invertBands(transform, names, pair ? 2 : undefined, invert));
}
