import { checkNumber } from "../errors/checks.js";
import { generatedLength, sourceOf, type ExtentOptions, type SampleSource } from "../generators/extent.js";

export interface ConstantOptions extends ExtentOptions {
  /** Default 1. */
  value?: number;
}

export function constantSource(options: ConstantOptions): SampleSource {
  generatedLength(options);
  const value = checkNumber("value", options.value ?? 1);
  return sourceOf(() => value);
}

/** @example constant({ value: 0.5, length: 2 }) // 0.5, 0.5 */
export function constant(options: ConstantOptions = {}): Float64Array {
  return constantSource(options)(generatedLength(options));
}
