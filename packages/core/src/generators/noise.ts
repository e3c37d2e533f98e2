import { checkChoice, checkNumber } from "../errors/checks.js";
import { createRandom } from "../random/random.js";
import { generatedLength, sourceOf, type ExtentOptions, type SampleSource } from "./extent.js";

export interface NoiseOptions extends ExtentOptions {
  /** The standard deviation. Default 1. */
  rms?: number;
  distribution?: "gaussian" | "uniform";
  seed?: number;
}

export function noiseSource(options: NoiseOptions): SampleSource {
  generatedLength(options);
  const rms = checkNumber("rms", options.rms ?? 1, { min: 0 });
  const distribution = checkChoice("distribution", options.distribution ?? "gaussian", ["gaussian", "uniform"]);
  const random = createRandom(options.seed ?? 0);
  if (distribution === "gaussian") return sourceOf(() => rms * random.normal());
  const width = rms * Math.sqrt(12);
  return sourceOf(() => width * (random.uniform() - 0.5));
}

/** White noise of mean 0. A seed always gives the same samples. */
export function noise(options: NoiseOptions = {}): Float64Array {
  return noiseSource(options)(generatedLength(options));
}
