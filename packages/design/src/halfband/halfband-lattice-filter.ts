// Rotations cannot lift the prototype's gain above its bound, and the passband lies just under it. So errors in the
// coefficients hardly move the passband, nor the stopband, which is its mirror image.
import type { DataInput, FirInput, Like, RateOptions, WarningOptions } from "@subband/core";
import { checkChoice, checkInteger, checkList, checkNumber, refuse } from "@subband/core/internal";
import { roundToBits } from "../networks/fixed-point.js";
import { foldedFir, Network, type Wire } from "../networks/network.js";
import { FLOATS, startNetwork } from "../networks/run-network.js";
import { runOutputs, streamOutputs, type SeveralOutputs, type StreamingOutputs } from "../networks/several-outputs.js";
import { storedStructure } from "../networks/stored-structure.js";
import { roundToSignedDigits } from "../structures/signed-digits.js";

export const HALFBAND_STRUCTURES = ["lattice", "direct"] as const;

export interface HalfbandLatticeFilterOptions extends RateOptions, WarningOptions {
  /** An `equirippleHalfband` design. */
  filter: FirInput;
  /** Default "lattice". "direct" runs the taps, for comparison. */
  structure?: (typeof HALFBAND_STRUCTURES)[number];
  /** Rounds each coefficient to this many nonzero signed binary digits, 1 to 16. */
  digits?: number;
  /** In place of `digits`: rounds each coefficient to this many fraction bits, 1 to 52. */
  coefficientBits?: number;
}

/** Puts the last bit of any coefficient that matters above the binary point. */
const DIGIT_SCALE = 2 ** 100;

function roundingOf({ digits, coefficientBits }: HalfbandLatticeFilterOptions): (value: number) => number {
  if (digits !== undefined) {
    if (coefficientBits !== undefined) refuse("coefficientBits", "left out when digits is given", coefficientBits);
    checkInteger("digits", digits, { min: 1, max: 16 });
    return (value) => roundToSignedDigits(value * DIGIT_SCALE, digits) / DIGIT_SCALE;
  }
  if (coefficientBits === undefined) return (value) => value;
  checkInteger("coefficientBits", coefficientBits, { min: 1, max: 52 });
  return (value) => roundToBits(value, coefficientBits);
}

function rotations(network: Network, x: Wire, [first, ...rest]: number[], gain: number): Wire {
  let [p, q] = [x, network.multiply(x, first)];
  for (const k of rest) {
    const late = network.delay(q, 2);
    [p, q] = [network.subtract(p, network.multiply(late, k)), network.add(network.multiply(p, k), late)];
  }
  // From the rounded coefficients, and not rounded itself: its error would go straight into the stopband.
  return network.multiply(
    q,
    [first, ...rest].reduce((scale, k) => scale / Math.hypot(1, k), gain),
  );
}

/** Its outputs are the lowpass and the highpass. */
export function latticeStructure(options: HalfbandLatticeFilterOptions): { network: Network; delay: number } {
  const form = checkChoice("structure", options.structure ?? "lattice", HALFBAND_STRUCTURES);
  const round = roundingOf(options);
  const { taps, structure } = storedStructure(options, "lattice", "equiripple-halfband");
  const lattice = checkList("filter.report.structure.lattice", structure.lattice);
  const gain = checkNumber("filter.report.structure.gain", structure.gain, { above: 0 });
  const delay = lattice.length - 1;
  if (taps.length !== 2 * delay + 1) refuse("filter", `${2 * delay + 1} taps long, as its lattice is`, taps.length);
  const network = new Network(1, (net, [x]) => {
    const even =
      form === "lattice"
        ? rotations(net, x, lattice.map(round), gain / 2)
        : foldedFir(net, x, taps.filter((_, n) => n % 2 === 0).map(round), 2);
    const centre = net.shift(net.delay(x, delay), -1);
    return [net.add(centre, even), net.subtract(centre, even)];
  });
  return { network, delay };
}

function prepare(options: HalfbandLatticeFilterOptions): SeveralOutputs<"out" | "high"> {
  const { network, delay } = latticeStructure(options);
  return {
    names: ["out", "high"],
    delay,
    start() {
      const run = startNetwork(network, FLOATS);
      return (x) => run([x]);
    },
  };
}

/**
 * Runs an equiripple half-band filter as a lattice that keeps its stopband with very short coefficients, causally along
 * the last axis. `out` is the lowpass, and `high` is the delayed input less `out`.
 * @example halfbandLatticeFilter([1, 0, 0, 0], { filter: equirippleHalfband({ order: 2 }), digits: 3 }).out[1] // 0.5
 */
export function halfbandLatticeFilter<T extends DataInput>(
  x: T,
  options: HalfbandLatticeFilterOptions,
): Record<"out" | "high", Like<T>> {
  return runOutputs(x, prepare(options), options);
}

/** {@link halfbandLatticeFilter} in blocks. */
export function createHalfbandLatticeFilter(options: HalfbandLatticeFilterOptions): StreamingOutputs<"out" | "high"> {
  return streamOutputs(prepare(options), options);
}
