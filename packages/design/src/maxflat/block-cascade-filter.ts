import type { DataInput, FirInput, Like, RateOptions, StreamingFilter, WarningOptions } from "@subband/core";
import { checkInteger, refuse } from "@subband/core/internal";
import { runNetworkFilter, streamNetworkFilter, type NetworkFilter } from "../networks/network-filter.js";
import { storedStructure } from "../networks/stored-structure.js";
import { cascadeNetwork } from "./cascade-network.js";
import { cascadeOrder, checkStages } from "./stages.js";

export interface BlockCascadeFilterOptions extends RateOptions, WarningOptions {
  /** A `blockCascade` or `interpolatedMaxflat` design. */
  filter: FirInput;
  /**
   * Selects integer arithmetic with this many fraction bits, 4 to 32. The input, each division by 4 and the output of
   * each taps stage are rounded, a half to even. Nothing overflows, and integers up to 2^53 are exact.
   */
  fractionBits?: number;
}

export function cascadeStructure(options: BlockCascadeFilterOptions): NetworkFilter {
  const { taps, structure } = storedStructure(options, "stages", "block-cascade or interpolated-maxflat");
  const stages = checkStages("filter.report.structure.stages", structure.stages);
  const order = cascadeOrder(stages);
  if (taps.length !== order + 1) refuse("filter", `${order + 1} taps long, as its stages are`, taps.length);
  const { fractionBits } = options;
  if (fractionBits !== undefined) checkInteger("fractionBits", fractionBits, { min: 4, max: 32 });
  return { network: cascadeNetwork(stages, fractionBits), delay: order / 2 };
}

/**
 * Runs the stages of a cascade as their adders and shifts, causally along the last axis.
 * @example blockCascadeFilter([32, 0, 0, 0], { filter: blockCascade({ stages: [{ block: "L" }] }) }) // -1, 0, 9, 16
 */
export function blockCascadeFilter<T extends DataInput>(x: T, options: BlockCascadeFilterOptions): Like<T> {
  return runNetworkFilter(x, cascadeStructure(options), options);
}

/** {@link blockCascadeFilter} in blocks. */
export function createBlockCascadeFilter(options: BlockCascadeFilterOptions): StreamingFilter {
  return streamNetworkFilter(cascadeStructure(options), options);
}
