import { DataError, ParameterError, type Data, type DataInput, type NdArray } from "@subband/core";
import { checkChoice, toData } from "@subband/core/internal";
import { alignedFilters, longestInput } from "../axis/bank-step.js";
import { checkMode } from "../axis/extension.js";
import { checkReconstruction, resolveBank } from "../banks/resolve-bank.js";
import { uniformBank } from "../banks/uniform-bank.js";
import { bandShape, chooseLevels, mergeWith, splitWith, type InverseDwtOptions } from "../dwt/decimated-level.js";
import type { DwtOptions } from "../dwt/dwt.js";
import { checkAxes, checkSamples } from "../levels/checks.js";
import {
  checkShape,
  checkTransform,
  DEFAULT_BANK,
  detailBands,
  inverseBank,
  overChannels,
  readArrays,
  restoreReal,
  type OctaveTransform,
  type TransformInput,
} from "../levels/read-levels.js";
import { createWorkspace, mergeLevel, splitLevel } from "../levels/separable.js";
import { timingAfter, type Timing } from "../levels/timing.js";
import { PACKET_COSTS, packetCostOf, type PacketCost } from "./packet-cost.js";

export interface WaveletPacketsOptions extends DwtOptions {
  /** "best" (default) splits a band only where that lowers the cost; "full" splits every band to the last level. */
  basis?: "best" | "full";
  /** Default "entropy". */
  cost?: PacketCost;
}

interface Leaf {
  path: number[];
  band: NdArray;
  timing: Timing;
}

const USUAL_LEVELS = 4;
const MAX_LEAVES = 2 ** 16;

const nameOf = (path: number[]): string => (path.some((band) => band > 0) ? `packet${path.join("_")}` : "approx");

/**
 * Wavelet packets. Each band is named by its path, such as `packet0_1` for the highpass of the lowpass, and the lowest
 * is `approx`. Along one axis they come in order of frequency.
 * @example waveletPackets([1, 2, 3, 4], { bank: "haar", levels: 2, basis: "full" }).packet0_1 // -2
 */
export function waveletPackets(x: DataInput, options: WaveletPacketsOptions = {}): OctaveTransform {
  const input = checkSamples(x);
  const given = resolveBank(options.bank ?? DEFAULT_BANK);
  const mode = checkMode(options.mode);
  const axes = checkAxes(options.axes, input.shape);
  const basis = checkChoice("basis", options.basis ?? "best", ["best", "full"]);
  const cost = checkChoice("cost", options.cost ?? "entropy", PACKET_COSTS);
  const bank = uniformBank(given);
  const bands = bank.analysis.length;
  const children = bands ** axes.length;
  const deepest = Math.max(1, Math.floor(Math.log2(MAX_LEAVES) / Math.log2(children)));
  const levels = chooseLevels(input, axes, given, options, Math.min(USUAL_LEVELS, deepest));
  if (levels > deepest) {
    throw new ParameterError(
      "levels",
      `${levels} levels make more than ${MAX_LEAVES} bands; levels must be at most ${deepest}`,
    );
  }
  checkReconstruction(given, "analysis", options);
  const complex = bank.complex || input.im !== undefined;
  const plan = { bands, axes, complex, workspace: createWorkspace(input) };
  const costOf = basis === "best" ? packetCostOf(cost, input) : undefined;
  const filters = alignedFilters(bank, "analysis", mode);
  const timeAxis = axes.indexOf(input.shape.length - 1);

  // Decimating an odd band mirrors its spectrum, so its children come in falling frequency.
  const explore = (node: Leaf, mirrored: boolean): { leaves: Leaf[]; total: number } => {
    const whole = { leaves: [node], total: costOf?.(node.band) ?? 0 };
    if (node.path.length === levels) return whole;
    const { approx, detail } = splitLevel(node.band, plan, splitWith(bank, mode));
    const parts = [approx, ...detailBands(detail, 1, children - 1, approx.shape)].map((band, child) => {
      const timing =
        timeAxis < 0 ? node.timing : timingAfter(node.timing, [filters[Math.floor(child / bands ** timeAxis) % bands]]);
      return explore(
        { path: [...node.path, child], band, timing },
        axes.length === 1 && mirrored !== (child % 2 === 1),
      );
    });
    const total = parts.reduce((sum, part) => sum + part.total, 0);
    if (costOf && node.path.length > 0 && !(total < whole.total)) return whole;
    return { leaves: (mirrored ? parts.reverse() : parts).flatMap((part) => part.leaves), total };
  };
  const { leaves } = explore({ path: [], band: input, timing: { offset: 0, step: 1 } }, false);
  return {
    kind: "transform",
    method: "wavelet-packets",
    settings: { bank: bank.stored, levels, mode, axes, basis, cost, ...(complex && !input.im && { real: true }) },
    ...(Object.fromEntries(leaves.map(({ path, band }) => [nameOf(path), toData(band)])) as { approx: Data }),
    shape: input.shape,
    timing: Object.fromEntries(leaves.map(({ path, timing }) => [nameOf(path), timing])),
  };
}

/** The inverse of {@link waveletPackets}. The arrays' names give the tree. */
export function inverseWaveletPackets(coefficients: TransformInput, options: InverseDwtOptions = {}): Data {
  const transform = checkTransform(coefficients, "wavelet-packets");
  const bank = uniformBank(inverseBank(transform, options));
  const mode = checkMode(options.mode ?? transform.settings.mode);
  const packets = Object.keys(transform).filter((name) => /^packet\d+(_\d+)*$/.test(name));
  if (packets.length === 0) throw new DataError("there is no array with a name such as packet1 or packet0_1");
  const paths = packets.map((name) => name.slice("packet".length).split("_").map(Number));
  const branches = new Set(paths.flatMap((path) => path.map((_, depth) => path.slice(0, depth).join())));
  const names = ["approx", ...packets];

  const invert = (arrays: NdArray[]): NdArray => {
    const leaves = new Map(names.map((name, i) => [name, arrays[i]]));
    const axes = checkAxes(options.axes ?? transform.settings.axes, arrays[0].shape);
    const complex = bank.complex || arrays.some((array) => array.im);
    const plan = { bands: bank.analysis.length, axes, complex, workspace: createWorkspace(arrays[0]) };
    const build = (path: number[], shape: number[]): NdArray => {
      if (!branches.has(path.join())) {
        const leaf = leaves.get(nameOf(path));
        if (!leaf)
          throw new DataError(
            `the array ${nameOf(path)} is missing; check that bank and axes are those that made the others`,
          );
        return checkShape(nameOf(path), leaf, shape);
      }
      const inner = bandShape(shape, bank, mode, axes);
      const parts = Array.from({ length: plan.bands ** axes.length }, (_, child) => build([...path, child], inner));
      return mergeLevel(parts, plan, mergeWith(bank, mode, shape));
    };
    const grow = (shape: number[]): number[] =>
      shape.map((length, axis) => (axes.includes(axis) ? longestInput(length, bank, mode) : length));
    return build([], transform.shape ?? paths[0].reduce(grow, arrays[1].shape));
  };
  return toData(restoreReal(overChannels(transform, readArrays(transform, names), invert), transform));
}
