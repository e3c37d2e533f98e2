// The equaliser sections of Bristow-Johnson's "Audio EQ Cookbook".
import type { Designed, IirDesign, RateOptions } from "@subband/core";
import { checkChoice, checkNumber, designRecord, nyquistOf, refuse } from "@subband/core/internal";
import { gainToDb } from "../response/frequency-response.js";
import { gaugeOf } from "../response/measure-bands.js";
import { stabilityOf } from "../response/poles-zeros.js";
import { stagesOf } from "../response/stages.js";
import { checkCutoffs, rounded } from "../specification/edges.js";
import { bilinear, prewarp } from "./sections.js";

export const BIQUAD_TYPES = [
  "notch",
  "peak",
  "low-shelf",
  "high-shelf",
  "all-pass",
  "lowpass",
  "highpass",
  "bandpass",
] as const;
export type BiquadType = (typeof BIQUAD_TYPES)[number];

export interface BiquadOptions extends RateOptions {
  type: BiquadType;
  /** The centre, the corner, or the middle of a shelf's slope. */
  frequency: number;
  /** For a notch or bandpass, `frequency` over the -3 dB bandwidth, as in SciPy's `iirnotch` and `iirpeak`. Default 0.7071. */
  q?: number;
  /** The boost or cut of a peak or shelf. Default 6. */
  gainDb?: number;
}

export interface BiquadReport {
  /** The gains at DC, at `frequency` and at Nyquist. */
  dcGainDb: number;
  gainDb: number;
  nyquistGainDb: number;
  poleRadius: number;
  stable: boolean;
}

/** In falling powers of s, with `frequency` at 1. `damping` is 1 / Q, and `a` the square root of the gain. */
function analogBiquad(type: BiquadType, damping: number, a: number): [numerator: number[], denominator: number[]] {
  const resonance = [1, damping, 1];
  const shelf = [1, Math.sqrt(a) * damping, a];
  const forms: Record<BiquadType, [number[], number[]]> = {
    notch: [[1, 0, 1], resonance],
    peak: [
      [1, damping * a, 1],
      [1, damping / a, 1],
    ],
    "low-shelf": [shelf.map((value) => a * value), shelf.toReversed()],
    "high-shelf": [shelf.toReversed().map((value) => a * value), shelf],
    "all-pass": [[1, -damping, 1], resonance],
    lowpass: [[0, 0, 1], resonance],
    highpass: [[1, 0, 0], resonance],
    bandpass: [[0, damping, 0], resonance],
  };
  return forms[type];
}

/**
 * One second-order section: a notch, a peaking or shelving equaliser, an all-pass, or a resonant filter.
 * @example biquad({ type: "notch", frequency: 50, q: 30, sampleRate: 1000 })
 */
export function biquad(options: BiquadOptions): Designed<IirDesign, BiquadReport> {
  const nyquist = nyquistOf(options);
  const type = checkChoice("type", options.type, BIQUAD_TYPES);
  const [frequency] = checkCutoffs("frequency", checkNumber("frequency", options.frequency), nyquist);
  const q = checkNumber("q", options.q ?? Math.SQRT1_2, { min: 1e-6, max: 1e12 });
  const gainDb = checkNumber("gainDb", options.gainDb ?? 6, { min: -200, max: 200 });
  const byBandwidth = type === "notch" || type === "bandpass";
  if (byBandwidth && frequency / q >= nyquist)
    refuse("q", `above ${rounded(frequency / nyquist)}, for a bandwidth below Nyquist`, q);
  const corner = prewarp(frequency, nyquist);
  const damping = byBandwidth ? prewarp(frequency / q, nyquist) * (corner + 1 / corner) : 1 / q;
  const [b, a] = analogBiquad(type, damping, 10 ** (gainDb / 40)).map((part) =>
    bilinear(part.map((value, k) => value * corner ** k)),
  );
  const filter = { kind: "iir" as const, sos: [[...b, ...a].map((value) => value / a[0])] };
  const stability = filter.sos[0].every(Number.isFinite) ? stabilityOf(stagesOf(filter)) : undefined;
  if (!stability?.stable)
    refuse(
      "frequency",
      `far enough from 0 and Nyquist that with q ${q} no pole rounds onto the unit circle`,
      frequency,
    );
  const gains = [0, frequency, nyquist].map(gaugeOf(filter, nyquist).magnitudeAt).map(gainToDb);
  const report = { dcGainDb: gains[0], gainDb: gains[1], nyquistGainDb: gains[2], ...stability };
  const params = { ...options, q, gainDb: type === "peak" || type.endsWith("shelf") ? gainDb : undefined };
  return { ...filter, ...designRecord("biquad", params, report) };
}
