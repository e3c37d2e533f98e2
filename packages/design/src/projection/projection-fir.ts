// Mousa, McLernon and Boussakta, "The Design of Multi-Dimensional Complex-Valued FIR Digital Filters by Projections
// onto Convex Sets". One projection is a gradient step on the squared distance from the mask, so momentum applies.
import type { Designed, FirDesign, NestedList, ProgressOptions, RateOptions } from "@subband/core";
import { addScaled, checkChoice, checkInteger, checkNumber, designRecord, dot, isList } from "@subband/core/internal";
import { nest, nyquistOf, refuse, sizeOf } from "@subband/core/internal";
import type { ComplexTaps } from "../nyquist/complex-taps.js";
import { FrequencyGrid } from "./grid.js";
import { Mask, type Specification } from "./mask.js";
import { measureMask, type MaskFigures } from "./measure.js";
import { checkRegions, covers, type Region } from "./regions.js";
import { targetPhaseOf } from "./target-phase.js";

export const PROJECTION_METHODS = ["accelerated", "plain"] as const;
export const MAX_PROJECTIONS = 1e6;
const MAX_GRID = 2 ** 24;

export interface ProjectionFirOptions extends RateOptions, ProgressOptions {
  /** Taps along each of 1 to 4 axes, each at least 2. */
  length: number | readonly number[];
  /** The union of these regions. */
  passband: readonly Region[];
  stopband: readonly Region[];
  /** The gain may be this far from 1. Default 0.01. */
  passbandRipple?: number;
  /** The largest gain. Default 0.01. */
  stopbandRipple?: number;
  /** In samples, for all axes or for each. Default: the middle. */
  delay?: number | readonly number[];
  /** Unwrapped radians added to the delay's phase, on an even grid from -Nyquist to Nyquist along each axis. */
  phase?: NestedList;
  /** Radians allowed in the passband. Default 0; with an off-centre delay, set it near `passbandRipple`. */
  phaseTolerance?: number;
  /** Grid points for each tap along an axis, 4 to 64. Default 10. */
  gridFactor?: number;
  /** Grid steps by which every region is widened. Default 1. */
  edgeGuard?: number;
  /** Default "accelerated". */
  method?: (typeof PROJECTION_METHODS)[number];
  /** The step of method "plain", between 0 and 2. Default 1. */
  relaxation?: number;
  /** Stops when the taps change by no more than this, in the 2-norm. Default 1e-8. */
  tolerance?: number;
  /** Default 5000. */
  maxIterations?: number;
}

export interface ProjectionFirReport extends MaskFigures {
  iterations: number;
  /** The steps became small. That alone does not mean that the mask is met. */
  converged: boolean;
  /** The largest distance of the response from the mask, on the design's grid. */
  violation: number;
  /** `violation` is within 1% of the smaller ripple. */
  feasible: boolean;
  /** The change in the taps at each iteration. */
  steps: number[];
}

type Search = Required<Pick<ProjectionFirOptions, "method" | "relaxation" | "tolerance" | "maxIterations">>;

const moved = (a: ComplexTaps, factor: number, b: ComplexTaps): ComplexTaps => ({
  re: addScaled(a.re, factor, b.re),
  im: addScaled(a.im, factor, b.im),
});
const inner = (a: ComplexTaps, b: ComplexTaps): number => dot(a.re, b.re) + dot(a.im, b.im);

function iterate(
  start: ComplexTaps,
  project: (taps: ComplexTaps) => ComplexTaps,
  { method, relaxation, tolerance, maxIterations }: Search,
  onProgress: (fraction: number) => void,
): { taps: ComplexTaps; steps: number[] } {
  const steps: number[] = [];
  let [taps, ahead, momentum] = [start, start, 1];
  do {
    onProgress(steps.length / maxIterations);
    const projected = project(ahead);
    const next = method === "plain" ? moved(taps, relaxation, moved(projected, -1, taps)) : projected;
    const change = moved(next, -1, taps);
    // The momentum restarts whenever it points uphill.
    if (method === "plain" || inner(moved(ahead, -1, next), change) > 0) momentum = 1;
    const grown = (1 + Math.sqrt(1 + 4 * momentum ** 2)) / 2;
    [taps, ahead, momentum] = [next, moved(next, (momentum - 1) / grown, change), grown];
    steps.push(Math.sqrt(inner(change, change)));
  } while (steps.length < maxIterations && steps[steps.length - 1] > tolerance);
  return { taps, steps };
}

function checkAxes({ length, delay }: ProjectionFirOptions): { lengths: number[]; delays: number[] } {
  const lengths = (isList(length) ? Array.from(length) : [length]).map((n) => checkInteger("length", n, { min: 2 }));
  if (lengths.length < 1 || lengths.length > 4) refuse("length", "a number of taps for each of 1 to 4 axes", length);
  const given = isList(delay) ? Array.from(delay) : [delay];
  if (given.length !== 1 && given.length !== lengths.length) {
    refuse("delay", `one number, or one for each of ${lengths.length} axes`, delay);
  }
  const delays = lengths.map((n, axis) =>
    checkNumber("delay", given[axis % given.length] ?? (n - 1) / 2, { min: 0, max: n - 1 }),
  );
  return { lengths, delays };
}

/** Whether the passband runs through Nyquist along an axis on which the wanted phase jumps there. */
function crossesJump({ pass, phaseAt, lengths }: Specification, grid: FrequencyGrid): boolean {
  const point = new Float64Array(lengths.length);
  for (let index = 0; index < grid.size; index++) {
    grid.locate(index, point);
    for (let axis = 0; axis < point.length; axis++) {
      const step = 1 / grid.points[axis];
      if (point[axis] < 0.5 - 1.25 * step || !covers(pass, point) || !covers(pass, point.with(axis, step - 0.5)))
        continue;
      if (Math.abs(Math.sin((phaseAt(point.with(axis, 0.5)) - phaseAt(point.with(axis, -0.5))) / 2)) > 1e-6)
        return true;
    }
  }
  return false;
}

/**
 * A complex FIR filter in 1 to 4 dimensions from a tolerance mask, with any delay or phase. If the mask cannot be met,
 * the result is the least-squares compromise, with a warning.
 * @example projectionFir({ length: 61, passband: [[-0.1, 0.3]], stopband: [[0.4, 1.8]] }).report.feasible // true
 */
export function projectionFir(
  options: ProjectionFirOptions,
): Designed<FirDesign<{ re: NestedList; im: NestedList }> & { delay: number | number[] }, ProjectionFirReport> {
  const { passband, stopband, phase, sampleRate, onProgress } = options;
  const rate = 2 * nyquistOf(options);
  const { lengths, delays } = checkAxes(options);
  const passbandRipple = checkNumber("passbandRipple", options.passbandRipple ?? 0.01, { above: 0, below: 1 });
  const stopbandRipple = checkNumber("stopbandRipple", options.stopbandRipple ?? 0.01, { above: 0, below: 1 });
  // Beyond this angle no rectangle fits between the two gains.
  const widest = Math.atan((2 * Math.sqrt(passbandRipple)) / (1 - passbandRipple));
  const phaseTolerance = checkNumber("phaseTolerance", options.phaseTolerance ?? 0, { min: 0, below: widest });
  const gridFactor = checkInteger("gridFactor", options.gridFactor ?? 10, { min: 4, max: 64 });
  const edgeGuard = checkNumber("edgeGuard", options.edgeGuard ?? 1, { min: 0 });
  const search: Search = {
    method: checkChoice("method", options.method ?? "accelerated", PROJECTION_METHODS),
    relaxation: checkNumber("relaxation", options.relaxation ?? 1, { above: 0, below: 2 }),
    tolerance: checkNumber("tolerance", options.tolerance ?? 1e-8, { min: 0 }),
    maxIterations: checkInteger("maxIterations", options.maxIterations ?? 5000, { min: 1, max: MAX_PROJECTIONS }),
  };
  const points = lengths.map((length) => gridFactor * length);
  if (sizeOf(points) > MAX_GRID) {
    refuse(
      "length",
      `such that the grid has at most 2^24 points; with gridFactor ${gridFactor} it has ${sizeOf(points)}`,
      lengths,
    );
  }
  const specification: Specification = {
    lengths,
    rate,
    pass: checkRegions("passband", passband, lengths.length, rate),
    stop: checkRegions("stopband", stopband, lengths.length, rate),
    passbandRipple,
    stopbandRipple,
    sideways: (1 - passbandRipple) * Math.tan(phaseTolerance),
    ...targetPhaseOf(delays, phase),
  };

  const grid = new FrequencyGrid(lengths, points);
  const mask = new Mask(specification, grid, edgeGuard / Math.min(...points));
  const silence = new Float64Array(sizeOf(lengths));
  const start = grid.reshape({ re: silence, im: silence }, mask.ideal);
  const project = (h: ComplexTaps): ComplexTaps => grid.reshape(h, mask.project);
  const { taps, steps } = iterate(start, project, search, (done) => onProgress?.(0.95 * done));
  grid.inspect(taps, mask.project);
  const { violation } = mask;
  const figures = measureMask(taps, specification, points, { onProgress: (done) => onProgress?.(0.95 + 0.05 * done) });
  const converged = steps[steps.length - 1] <= search.tolerance;
  const feasible = violation <= 0.01 * Math.min(passbandRipple, stopbandRipple);

  const warnings: string[] = [];
  if (!feasible) {
    const reached = [figures.passbandRipple, figures.stopbandRipple, figures.phaseError].map((value) =>
      value.toPrecision(3),
    );
    const jumps = crossesJump(specification, grid);
    const advice = jumps
      ? "the wanted phase jumps at Nyquist, which the passband crosses"
      : `${converged ? "" : "raise maxIterations, "}add taps, or loosen the ripples or phaseTolerance`;
    warnings.push(
      `the mask is not met: the passband ripple is ${reached[0]}, the stopband's ${reached[1]} and the phase error ${reached[2]} rad; ${advice}`,
    );
  }
  if (search.method !== "plain" && search.relaxation !== 1) warnings.push('relaxation is used only by method "plain"');
  const [length, delay] = lengths.length === 1 ? [lengths[0], delays[0]] : [lengths, delays];
  const limits = { passbandRipple, stopbandRipple, delay, phase, phaseTolerance, gridFactor, edgeGuard };
  const params = { length, passband, stopband, ...limits, ...search, sampleRate };
  const report = { iterations: steps.length, converged, violation, feasible, ...figures, steps };
  return {
    kind: "fir",
    taps: { re: nest(taps.re, lengths), im: nest(taps.im, lengths) },
    delay,
    ...designRecord("projection-fir", params, report, warnings),
  };
}
