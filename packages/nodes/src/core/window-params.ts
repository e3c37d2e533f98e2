import type { WindowName } from "@subband/core";
import { WINDOW_NAMES } from "@subband/core/internal";
import { param } from "@subband/graph-runtime";
import type { Param } from "@subband/graph-runtime";

const shapeParams = {
  kaiserBeta: param.number({
    doc: "For the Kaiser window: larger lowers the sidelobes and widens the main lobe. Default: 8.6",
    min: 0,
    max: 700,
    optional: true,
  }),
  sidelobeDb: param.number({
    doc: "For the Chebyshev window: how far the sidelobes lie below the main lobe",
    unit: "dB",
    default: 100,
    above: 0,
    max: 300,
    advanced: true,
  }),
  tukeyTaper: param.number({
    doc: "For the Tukey window: the fraction that is tapered",
    default: 0.5,
    min: 0,
    max: 1,
    advanced: true,
  }),
  gaussianWidth: param.number({
    doc: "For the Gaussian window: the standard deviation over half the length",
    default: 0.4,
    above: 0,
    advanced: true,
  }),
};

/** The parameters of every node that takes a window. */
export function windowParams(defaultWindow: WindowName): { window: Param<WindowName> } & typeof shapeParams {
  return { window: param.choice(WINDOW_NAMES, { doc: "The window's shape", default: defaultWindow }), ...shapeParams };
}
