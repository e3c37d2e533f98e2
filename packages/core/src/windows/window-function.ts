import { checkChoice, checkInteger, checkNumber } from "../errors/checks.js";
import { chebyshevWindow } from "./chebyshev.js";
import { besselI0 } from "./kaiser.js";

/** The last six are SciPy's names for windows earlier in the list. */
export const WINDOW_NAMES = [
  "rectangular",
  "triangular",
  "bartlett",
  "hann",
  "hamming",
  "blackman",
  "blackman-harris",
  "nuttall",
  "flat-top",
  "sine",
  "bohman",
  "parzen",
  "lanczos",
  "tukey",
  "gaussian",
  "kaiser",
  "chebyshev",
  "boxcar",
  "triang",
  "blackmanharris",
  "flattop",
  "cosine",
  "chebwin",
] as const;

export type WindowName = (typeof WINDOW_NAMES)[number];

/** The choice of a window, wherever one is made. Each shape parameter belongs to one window; the others ignore it. */
export interface WindowOptions {
  window?: WindowName;
  /** Kaiser: 0 (rectangular) to 700; larger lowers the sidelobes and widens the main lobe. Default 8.6. */
  kaiserBeta?: number;
  /** Chebyshev: how far the sidelobes lie below the main lobe, up to 300. Default 100. */
  sidelobeDb?: number;
  /** Tukey: the fraction of the window that is tapered, 0 to 1. Default 0.5. */
  tukeyTaper?: number;
  /** Gaussian: the standard deviation as a fraction of half the window. Default 0.4. */
  gaussianWidth?: number;
}

export interface WindowFunctionOptions extends WindowOptions {
  length: number;
  /** One period of a repeating window, as spectra need. Default false: symmetric, as filters need. */
  periodic?: boolean;
}

/** A window's value at distance `x` from its centre, where its ends are at 1. */
type Shape = (x: number) => number;

const cosineSum =
  (...terms: number[]): Shape =>
  (x) =>
    terms.reduce((sum, term, k) => sum + term * Math.cos(Math.PI * k * x), 0);

function shapeOf(name: Exclude<WindowName, "chebyshev" | "chebwin">, length: number, options: WindowOptions): Shape {
  const inset = (length - 1) / length;
  switch (name) {
    case "rectangular":
    case "boxcar":
      return () => 1;
    case "triangular":
    case "triang":
      return (x) => 1 - (x * (length - 1)) / (length + (length % 2));
    case "bartlett":
      return (x) => 1 - x;
    case "hann":
      return cosineSum(0.5, 0.5);
    case "hamming":
      return cosineSum(0.54, 0.46);
    case "blackman":
      return cosineSum(0.42, 0.5, 0.08);
    case "blackman-harris":
    case "blackmanharris":
      return cosineSum(0.35875, 0.48829, 0.14128, 0.01168);
    case "nuttall":
      return cosineSum(0.3635819, 0.4891775, 0.1365995, 0.0106411);
    case "flat-top":
    case "flattop":
      return cosineSum(0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368);
    case "sine":
    case "cosine":
      return (x) => Math.cos((Math.PI / 2) * x * inset);
    case "bohman":
      return (x) => (x === 1 ? 0 : (1 - x) * Math.cos(Math.PI * x) + Math.sin(Math.PI * x) / Math.PI);
    case "parzen":
      return (x) => (x * inset <= 0.5 ? 1 - 6 * (x * inset) ** 2 * (1 - x * inset) : 2 * (1 - x * inset) ** 3);
    case "lanczos":
      return sinc;
    case "tukey": {
      const taper = checkNumber("tukeyTaper", options.tukeyTaper ?? 0.5, { min: 0, max: 1 });
      return (x) => (1 - x >= taper ? 1 : Math.sin(((Math.PI / 2) * (1 - x)) / taper) ** 2);
    }
    case "gaussian": {
      const width = checkNumber("gaussianWidth", options.gaussianWidth ?? 0.4, { above: 0 });
      return (x) => Math.exp(-0.5 * (x / width) ** 2);
    }
    case "kaiser": {
      const beta = checkNumber("kaiserBeta", options.kaiserBeta ?? 8.6, { min: 0, max: 700 });
      const peak = besselI0(beta);
      return (x) => besselI0(beta * Math.sqrt((1 - x) * (1 + x))) / peak;
    }
  }
}

/** sin(pi x) / (pi x), exactly 0 at the other integers. */
export function sinc(x: number): number {
  if (x === 0) return 1;
  const nearest = Math.round(x);
  if (x === nearest) return 0;
  return ((nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - nearest))) / (Math.PI * x);
}

/**
 * A window, by default Hann's, with the values of SciPy's `get_window`.
 * @example windowFunction({ window: "hann", length: 5 }) // 0, 0.5, 1, 0.5, 0
 */
export function windowFunction(options: WindowFunctionOptions): Float64Array {
  const name = checkChoice("window", options.window ?? "hann", WINDOW_NAMES);
  const length = checkInteger("length", options.length, { min: 1, max: 2 ** 28 });
  const full = options.periodic ? length + 1 : length;
  if (name === "chebyshev" || name === "chebwin") {
    const sidelobeDb = checkNumber("sidelobeDb", options.sidelobeDb ?? 100, { above: 0, max: 300 });
    return length === 1 ? Float64Array.of(1) : chebyshevWindow(full, sidelobeDb).slice(0, length);
  }
  const shape = shapeOf(name, full, options);
  if (length === 1) return Float64Array.of(1);
  const values = new Float64Array(length);
  for (let n = 0; n < length; n++) {
    values[n] = 2 * n < full ? shape((full - 1 - 2 * n) / (full - 1)) : values[full - 1 - n];
  }
  return values;
}
