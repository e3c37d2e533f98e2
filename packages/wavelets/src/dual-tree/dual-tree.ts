// Selesnick, Baraniuk and Kingsbury (2005), "The Dual-Tree Complex Wavelet Transform".
import { DataError, type Data, type DataInput, type NdArray } from "@subband/core";
import { checkInteger, toData, warn } from "@subband/core/internal";
import type { BandFilter } from "../banks/band-filter.js";
import { checkRealSamples, extendedShape, invertBands, levelCount, levelNames, reframe } from "../levels/periodic.js";
import { checkShape, checkTransform, type OctaveTransform, type TransformInput } from "../levels/read-levels.js";
import { timingAfter, type Timing } from "../levels/timing.js";
import { levelFilters } from "./level-banks.js";
import { analyzeLine, synthesizeLine } from "./line-levels.js";
import { analyzePlane, synthesizePlane } from "./plane-levels.js";
import { setUpTrees, type InverseDualTreeOptions } from "./tree-setup.js";

export interface DualTreeOptions extends InverseDualTreeOptions {
  /** 1 to 16. Default 4. */
  levels?: number;
}

/** The arrays of a level's wavelet bands. */
const PREFIXES = ["detail", "extra"];

function checkDimensions(shape: readonly number[], bands: number): void {
  if (shape.length === 1 || (shape.length === 2 && bands === 2)) return;
  const allowed = bands === 2 ? "the dual tree is 1-D or 2-D" : "trees of three bands are 1-D only";
  throw new DataError(`${allowed}, got the shape ${shape.join(" x ")}`);
}

/** Each array lies midway between its two trees. An image's details are lowpass along the last axis as often as highpass. */
function timingOf(filters: BandFilter[][][], pad: number, dimensions: number): Record<string, Timing> {
  const timing: Record<string, Timing> = {};
  let approx = { offset: 0 - pad, step: 1 };
  filters[0].forEach((bank, level) => {
    const both = (band: number): BandFilter[] => filters.map((tree) => tree[level][band]);
    for (let band = 1; band < bank.length; band++) {
      const shared = dimensions === 1 ? both(band) : [...both(0), ...both(1)];
      timing[`${PREFIXES[band - 1]}${level + 1}`] = timingAfter(approx, shared);
    }
    approx = timingAfter(approx, both(0));
  });
  return { ...timing, approx };
}

/**
 * The dual-tree complex wavelet transform of a real signal or image. The details are complex, and their magnitude
 * hardly depends on a shift of the input. An image's have six orientations, near 15, 45, .. 165 degrees.
 * @example dualTree(testImage({ width: 64 }), { levels: 2 }).detail2.shape // [6, 16, 16]
 */
export function dualTree(x: DataInput, options: DualTreeOptions = {}): OctaveTransform {
  const input = checkRealSamples(x, "dual-tree", 2);
  const levels = checkInteger("levels", options.levels ?? 4, { min: 1, max: 16 });
  const { trees, firstLevel, pad, settings } = setUpTrees(options, "analysis");
  checkDimensions(input.shape, firstLevel.analysis.length);
  const filters = levelFilters(trees, firstLevel, "analysis", levels);
  const extended = reframe(input, extendedShape(input.shape, 2, levels, pad), -pad);
  const { approx, bands } = (input.shape.length === 1 ? analyzeLine : analyzePlane)(extended, filters);
  const named = bands[0].flatMap((_, band) => bands.map((level, i) => [`${PREFIXES[band]}${i + 1}`, level[band]]));
  return {
    kind: "transform",
    method: "dual-tree",
    settings: { ...settings, levels },
    ...(Object.fromEntries(named) as Record<string, Data>),
    approx,
    shape: input.shape,
    timing: timingOf(filters, pad, input.shape.length),
  };
}

/**
 * The inverse of {@link dualTree}, in the input's shape. Options are needed only for arrays that do not remember them.
 * @example inverseDualTree(dualTree([1, 2, 3, 4, 5])) // 1, 2, 3, 4, 5
 */
export function inverseDualTree(coefficients: TransformInput, options: InverseDualTreeOptions = {}): Data {
  const transform = checkTransform(coefficients, "dual-tree");
  const stored = transform.settings as InverseDualTreeOptions;
  const bank = options.bank ?? stored.bank;
  if (bank === undefined)
    warn(options, "the arrays do not say which bank made them, so the default is assumed; set bank");
  const { trees, firstLevel, pad } = setUpTrees(
    { ...options, bank, firstLevel: options.firstLevel ?? stored.firstLevel, pad: options.pad ?? stored.pad },
    "synthesis",
  );
  const levels = levelCount(transform);
  const filters = levelFilters(trees, firstLevel, "synthesis", levels);
  const prefixes = PREFIXES.slice(0, firstLevel.synthesis.length - 1);
  if (prefixes.length === 1 && "extra1" in transform) {
    throw new DataError("the arrays have extra1, so they come from trees of three bands; set bank to that design");
  }
  const invert = (approx: NdArray, arrays: NdArray[]): NdArray => {
    const shape = transform.shape ?? approx.shape.slice(1).map((length) => Math.max(1, length * 2 ** levels - 2 * pad));
    checkDimensions(shape, firstLevel.synthesis.length);
    const extended = extendedShape(shape, 2, levels, pad);
    const after = (halvings: number): number[] => extended.map((length) => length / 2 ** halvings);
    checkShape("approx", approx, [2 * shape.length, ...after(levels)], "bank and pad");
    const bands = filters[0].map((_, i) =>
      prefixes.map((prefix, band) =>
        checkShape(
          `${prefix}${i + 1}`,
          arrays[band * levels + i],
          [...(shape.length === 2 ? [6] : []), ...after(i + 1 - band)],
          "bank and pad",
        ),
      ),
    );
    return reframe((shape.length === 1 ? synthesizeLine : synthesizePlane)({ approx, bands }, filters), shape, pad);
  };
  const names = prefixes.flatMap((prefix) => levelNames(prefix, levels));
  return toData(invertBands(transform, names, 2 * (transform.shape?.length ?? 1), invert));
}
