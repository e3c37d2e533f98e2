import { checkChoice, checkNumber } from "../errors/checks.js";
import { generatedLength, generatedRate, sineAt, sourceOf, type ExtentOptions, type SampleSource } from "./extent.js";

export interface ChirpOptions extends ExtentOptions {
  /** In Hz at time 0. Default: a thousandth of Nyquist. */
  from?: number;
  /** In Hz at the end of the duration. Default: Nyquist. */
  to?: number;
  sweep?: "linear" | "logarithmic";
  amplitude?: number;
}

export function chirpSource(options: ChirpOptions): SampleSource {
  const rate = generatedRate(options);
  const length = generatedLength(options);
  const sweep = checkChoice("sweep", options.sweep ?? "linear", ["linear", "logarithmic"]);
  const range = sweep === "linear" ? { min: 0, max: rate / 2 } : { above: 0, max: rate / 2 };
  // In cycles per sample.
  const from = checkNumber("from", options.from ?? rate / 2000, range) / rate;
  const to = checkNumber("to", options.to ?? rate / 2, range) / rate;
  const amplitude = checkNumber("amplitude", options.amplitude ?? 1);
  if (sweep === "linear" || from === to)
    return sourceOf((n) => amplitude * sineAt(n * (from + ((to - from) * n) / (2 * length))));
  const growth = Math.log(to / from) / length;
  return sourceOf((n) => amplitude * sineAt((from * Math.expm1(growth * n)) / growth));
}

/** A sine wave of phase 0 at time 0, whose frequency sweeps from `from` to `to`. */
export function chirp(options: ChirpOptions = {}): Float64Array {
  return chirpSource(options)(generatedLength(options));
}
