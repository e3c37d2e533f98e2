import { checkInteger, checkNumber } from "../errors/checks.js";
import { generatedLength, sourceOf, type ExtentOptions, type SampleSource } from "./extent.js";

export interface ImpulseOptions extends ExtentOptions {
  /** The index of the nonzero sample. Default 0. */
  position?: number;
  amplitude?: number;
}

export function impulseSource(options: ImpulseOptions): SampleSource {
  const position = checkInteger("position", options.position ?? 0, {
    min: 0,
    max: Math.max(0, generatedLength(options) - 1),
  });
  const amplitude = checkNumber("amplitude", options.amplitude ?? 1);
  return sourceOf((n) => (n === position ? amplitude : 0));
}

/** @example impulse({ length: 3, position: 1 }) // 0, 1, 0 */
export function impulse(options: ImpulseOptions = {}): Float64Array {
  return impulseSource(options)(generatedLength(options));
}
