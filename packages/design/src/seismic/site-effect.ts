// Kinoshita (2004): layers cut into cells of equal travel time make an all-pole lattice filter.
import type { Designed, IirDesign, ProgressOptions, RateOptions } from "@subband/core";
import { checkList, checkNumber, complex, designRecord, isList, nyquistOf } from "@subband/core/internal";
import { polynomialRoots, refuse } from "@subband/core/internal";
import { allPoleSections } from "./all-pole-sections.js";

export interface SiteEffectOptions extends RateOptions, ProgressOptions {
  /** From the surface down: `[thickness in m, shear velocity in m/s, density]`. */
  layers: readonly (readonly number[])[];
  /** The half-space below: `[shear velocity, density]`. */
  base: readonly number[];
  /** Radians from the vertical in the base, below the critical angle. Default 0. */
  incidence?: number;
}

export interface SiteEffectReport {
  /** For each layer, its two-way travel time in whole samples. */
  cells: number[];
  /** The reflection coefficient at the bottom of each cell. */
  reflection: number[];
  /** The response is a constant over this polynomial in 1 / z. */
  denominator: number[];
  /** The samples from the base to the surface, which the filter leaves out. */
  travelDelay: number;
}

const MAX_CELLS = 512;
/** The change in a layer's travel time, by rounding, that is worth a warning. */
const COARSE = 0.1;

function positives(name: string, given: unknown, meanings: string[]): number[] {
  if (!isList(given) || given.length !== meanings.length) refuse(name, `[${meanings.join(", ")}]`, given);
  return checkList(name, given, { above: 0 });
}

/**
 * The surface motion of horizontal layers over the SH wave that arrives from below.
 * @example siteEffect({ layers: [[20, 200, 1800]], base: [2500, 2500], sampleRate: 100 }).report.cells // 20
 */
export function siteEffect(options: SiteEffectOptions): Designed<IirDesign, SiteEffectReport> {
  const given: unknown = options.layers;
  if (!isList(given) || given.length === 0) refuse("layers", "a list of [thickness, velocity, density]", given);
  const layers = Array.from(given, (layer, i) =>
    positives(`layers[${i}]`, layer, ["thickness", "velocity", "density"]),
  );
  const base = positives("base", options.base, ["velocity", "density"]);
  const rate = 2 * nyquistOf(options);
  const critical = Math.asin(base[0] / layers.reduce((fastest, [, velocity]) => Math.max(fastest, velocity), base[0]));
  const incidence = checkNumber("incidence", options.incidence ?? 0, { min: 0, below: critical });
  const cosineIn = (velocity: number): number => Math.sqrt(1 - ((velocity / base[0]) * Math.sin(incidence)) ** 2);
  const impedanceOf = ([velocity, density]: number[]): number => density * velocity * cosineIn(velocity);

  const travel = layers.map(([thickness, velocity]) => (2 * thickness * cosineIn(velocity) * rate) / velocity);
  const cells = travel.map((samples) => Math.max(1, Math.round(samples)));
  const total = cells.reduce((sum, count) => sum + count, 0);
  if (!(total <= MAX_CELLS)) {
    refuse(
      "layers",
      `at most ${MAX_CELLS} samples deep in two-way travel time; at ${rate} Hz they are ${total}`,
      layers,
    );
  }
  const impedances = [
    ...layers.flatMap((layer, i) => Array<number>(cells[i]).fill(impedanceOf(layer.slice(1)))),
    impedanceOf(base),
  ];
  const reflection = impedances.slice(1).map((below, n) => (below - impedances[n]) / (below + impedances[n]));
  const tooSharp = (): never =>
    refuse("layers", "of contrasts in impedance that leave the filter stable in double precision", layers);
  if (!reflection.every((k) => Math.abs(k) < 1)) tooSharp();
  const denominator = reflection.reduce(
    (b, k) => [...b, 0].map((value, m) => (m === 0 ? value : value + k * b[b.length - m]) + 0),
    [1],
  );
  const poles = polynomialRoots(denominator.slice(0, denominator.findLastIndex((value) => value !== 0) + 1), options);
  if (!poles.every((pole) => complex.abs(pole) < 1)) tooSharp();
  const gain = reflection.reduce((product, k) => product * (1 + k), 2);

  const coarse = travel.findIndex((samples, i) => Math.abs(cells[i] - samples) > COARSE * samples);
  const warnings =
    coarse < 0
      ? []
      : [
          `layer ${coarse + 1} takes ${travel[coarse].toPrecision(3)} samples down and up, which was rounded to ${cells[coarse]}; raise sampleRate`,
        ];
  const report = { cells, reflection, denominator, travelDelay: total / 2 };
  const params = { layers, base, incidence, sampleRate: options.sampleRate };
  return { kind: "iir", sos: allPoleSections(poles, gain), ...designRecord("site-effect", params, report, warnings) };
}
