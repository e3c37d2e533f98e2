import type { Data, DataInput } from "@subband/core";
import { checkChoice, toData, toNdArray } from "@subband/core/internal";
import { checkMode } from "../axis/extension.js";
import { freshArrays } from "../axis/filter-axis.js";
import { padBy } from "../axis/pad.js";
import { bandsOf } from "../bands/band-access.js";
import { checkReconstruction, resolveBank } from "../banks/resolve-bank.js";
import { dwt, idwt, type DwtOptions } from "../dwt/dwt.js";
import { checkAxes, checkSamples, levelsOrUsual } from "../levels/checks.js";
import { DEFAULT_BANK, type OctaveTransform } from "../levels/read-levels.js";
import { iswt, swt } from "../stationary/swt.js";

export interface MultiresolutionOptions extends DwtOptions {
  /** "swt" (default) gives bands that move with the input; "dwt" is cheaper, and gives PyWavelets' projections. */
  transform?: "swt" | "dwt";
}

/**
 * Multiresolution analysis: one array per level, of the input's shape and in time with it. They sum to the input.
 * @example multiresolution([1, 3, 5, 5], { bank: "haar", levels: 1, transform: "dwt" }).approx // 2, 2, 5, 5
 */
export function multiresolution(x: DataInput, options: MultiresolutionOptions = {}): OctaveTransform {
  const input = checkSamples(x);
  const transform = checkChoice("transform", options.transform ?? "swt", ["swt", "dwt"]);
  const bank = resolveBank(options.bank ?? DEFAULT_BANK);
  const mode = checkMode(options.mode);
  const axes = checkAxes(options.axes, input.shape);
  const factor = bank.analysis[0].decimation;
  const levels = levelsOrUsual(options.levels, input.shape, axes, bank);
  checkReconstruction(bank, "synthesis", options);
  const settings = { bank: bank.stored, levels, mode, axes };
  const quiet = { onWarning: () => undefined };

  // The stationary transform is periodic, so other modes are padded by as far as its filters reach, within reason.
  const padded = transform === "swt" && !mode.startsWith("period");
  const reach = Math.ceil(((bank.span - 1) * (factor ** levels - 1)) / Math.max(1, factor - 1));
  const margins = input.shape.map((length, axis) => (padded && axes.includes(axis) ? Math.min(reach, length) : 0));
  const coefficients = (transform === "swt" ? swt : dwt)(padBy(input, margins, mode), { ...settings, ...quiet });
  const bands = bandsOf(coefficients);
  const silence = Object.fromEntries(bands.map(([name, band]) => [name, freshArrays(band)(band.shape, false, 0)]));
  const parts = bands.map(([name, band]): [string, Data] => {
    const part = (transform === "swt" ? iswt : idwt)({ ...coefficients, ...silence, [name]: band }, quiet);
    return [
      name,
      toData(
        padBy(
          toNdArray(part),
          margins.map((margin) => -margin),
        ),
      ),
    ];
  });
  return {
    kind: "transform",
    method: "multiresolution",
    settings: { ...settings, transform },
    ...(Object.fromEntries(parts) as { approx: Data }),
    shape: input.shape,
    timing: Object.fromEntries(parts.map(([name]) => [name, { offset: 0, step: 1 }])),
  };
}
