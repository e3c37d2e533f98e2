import { ParameterError, type BankDesign, type FirInput } from "@subband/core";
import { checkInteger, isList, nest, refuse, sizeOf, tapsOf } from "@subband/core/internal";
import { sumOf } from "../measures/short-filters.js";
import { determinant, latticeLevel, mergeOnLattice, splitOnLattice } from "./lattice-levels.js";
import type { LatticeFilter } from "./periodic-grid.js";

/** Two real bands on a lattice. */
export interface LatticeFilters {
  analysis: LatticeFilter[];
  synthesis: LatticeFilter[];
  lattice: number[][];
}

const MAX_DIMENSIONS = 6;
const MAX_ENTRY = 64;
const MAX_ORIGIN = 2 ** 16;
/** About how many samples the grid has on which reconstruction is measured. */
const TRIAL_SIZE = 4096;

function checkIntegers(name: string, given: unknown, count: number, limit: number): number[] {
  const list = typeof given === "number" ? [given] : given;
  if (!isList(list) || list.length !== count) refuse(name, `a list of ${count} integers`, given);
  return Array.from(list, (value, i) => checkInteger(`${name}[${i}]`, value, { min: -limit, max: limit }));
}

function checkLattice(given: unknown): number[][] {
  const name = "bank.decimation.lattice";
  if (!isList(given) || given.length < 1 || given.length > MAX_DIMENSIONS) {
    refuse(name, `a square matrix of 1 to ${MAX_DIMENSIONS} rows`, given);
  }
  const lattice = Array.from(given, (row, i) => checkIntegers(`${name}[${i}]`, row, given.length, MAX_ENTRY));
  return Math.abs(determinant(lattice)) === 2 ? lattice : refuse(name, "a matrix of determinant 2 or -2", lattice);
}

function checkFilters(name: string, given: unknown, dimensions: number): LatticeFilter[] {
  if (!isList(given) || given.length !== 2) refuse(name, "a list of 2 filters", isList(given) ? given.length : given);
  return Array.from(given, (filter, band) => {
    const path = `${name}[${band}]`;
    if (typeof filter !== "object" || filter === null || !("taps" in filter) || !("origin" in filter)) {
      refuse(path, "{ taps, origin }", filter);
    }
    const { shape, re, im } = tapsOf(`${path}.taps`, filter.taps as FirInput);
    if (im) refuse(`${path}.taps`, "real", "complex taps");
    if (shape.length !== dimensions)
      refuse(`${path}.taps`, `${dimensions}-D, as the lattice is`, `${shape.join(" x ")} taps`);
    return { shape, re, origin: checkIntegers(`${path}.origin`, filter.origin, dimensions, MAX_ORIGIN) };
  });
}

/** The overall delay along an axis: the group delay, at DC, of the sum of the two branches. */
function delayAlong(axis: number, analysis: LatticeFilter[], synthesis: LatticeFilter[]): number {
  const moment = ({ shape, re, origin }: LatticeFilter): number => {
    const stride = sizeOf(shape.slice(axis + 1));
    return re.reduce((sum, tap, i) => sum + tap * ((Math.floor(i / stride) % shape[axis]) - origin[axis]), 0);
  };
  const gain = sumOf(analysis.map((h, band) => sumOf(h.re) * sumOf(synthesis[band].re)));
  const slope = sumOf(
    analysis.map((h, band) => moment(h) * sumOf(synthesis[band].re) + sumOf(h.re) * moment(synthesis[band])),
  );
  return Math.abs(slope) < 4 * MAX_ORIGIN * Math.abs(gain) ? Math.round(slope / gain) : 0;
}

/** Checks a bank on a lattice. Its synthesis origins are moved, if need be, so that it has no overall delay. */
export function resolveLatticeBank(bank: unknown): LatticeFilters {
  const { kind, decimation, ...filters } = Object(bank) as Record<string, unknown>;
  if (typeof bank === "string" || Array.isArray(decimation)) {
    throw new ParameterError(
      "bank",
      "bank must be decimated on a lattice, as lattice-bank's are; for a 1-D bank use dwt",
    );
  }
  if (kind !== "bank") refuse("bank", 'a design of kind "bank"', kind ?? bank);
  const lattice = checkLattice((Object(decimation) as { lattice?: unknown }).lattice);
  const analysis = checkFilters("bank.analysis", filters.analysis, lattice.length);
  const synthesis = checkFilters("bank.synthesis", filters.synthesis, lattice.length);
  const delay = lattice.map((_, axis) => delayAlong(axis, analysis, synthesis));
  const moved = synthesis.map((filter) => ({ ...filter, origin: filter.origin.map((at, axis) => at + delay[axis]) }));
  return { analysis, synthesis: moved, lattice };
}

export function designOfLattice({ analysis, synthesis, lattice }: LatticeFilters): BankDesign {
  const [left, right] = [analysis, synthesis].map((side) =>
    side.map(({ shape, re, origin }) => ({ taps: nest(re, shape), origin })),
  );
  return { kind: "bank", analysis: left, synthesis: right, decimation: { lattice } };
}

/** The largest error when a unit impulse, on the lattice or off it, goes through one level and back on a small grid. */
export function latticeReconstructionError({ analysis, synthesis, lattice }: LatticeFilters): number {
  const side = 2 * Math.round(TRIAL_SIZE ** (1 / lattice.length) / 2);
  const level = latticeLevel(
    lattice,
    lattice.map(() => side),
    1,
  );
  const offLattice = level.inputs.findIndex((place) => level.outputs[place] !== place);
  const errors = [0, offLattice].map((place) => {
    const impulse = new Float64Array(level.inputs.length).fill(1, place, place + 1);
    const back = mergeOnLattice(splitOnLattice(impulse, analysis, level), synthesis, level);
    return back.reduce((worst, value, i) => Math.max(worst, Math.abs(value - impulse[i])), 0);
  });
  return Math.max(...errors);
}
