// The continuous-time filter of Volchkov and Antipova (2022), in seconds and hertz, before any delay.
import type { ProgressOptions, RateOptions } from "@subband/core";
import { besselI0, chebyshevWindow, checkChoice, checkNumber, nyquistOf } from "@subband/core/internal";
import { oscillatoryRule, refuse, sinc } from "@subband/core/internal";

export const HILBERT_WINDOWS = ["kaiser", "chebyshev", "rectangular"] as const;
export const HILBERT_PARTS = ["quadrature", "in-phase"] as const;
export const MAX_HILBERT_SPAN = 2 ** 16;
/** Keeps a round input from losing a tap. */
export const SLACK = 1e-9;

export interface AnalogHilbertOptions extends RateOptions, ProgressOptions {
  /** Where the gain is 1 / sqrt 2; cutoff (1 + rolloff) may reach Nyquist. Default: 0.45 of the sample rate. */
  cutoff?: number;
  /** 0 to 1. Default 0.1. */
  rolloff?: number;
  /** Of the whole window, in seconds. The band starts near 2.2 / duration. Default: 96 samples. */
  duration?: number;
  /** Default "kaiser". */
  window?: (typeof HILBERT_WINDOWS)[number];
  /** 0 to 30. Default 7. */
  kaiserBeta?: number;
  /** Of the Chebyshev window, 20 to 150. Default 60. */
  sidelobeDb?: number;
  /** "quadrature" (default) turns cos into sin; "in-phase" is the matching lowpass for the other arm. */
  part?: (typeof HILBERT_PARTS)[number];
}

export type AnalogSettings = Required<Omit<AnalogHilbertOptions, "sampleRate" | "onProgress">>;

/** The response is -j `amplitude` for the quadrature part, where both amplitudes are odd, and `amplitude` in phase. */
export interface AnalogHilbert {
  /** g(t), without the window. */
  idealImpulse: (time: number) => number;
  /** w(t): 1 at time 0, and 0 beyond half the duration. */
  window: (time: number) => number;
  /** K(f), the root-raised-cosine shape. */
  idealAmplitude: (frequency: number) => number;
  /** A(f), of g w, up to 64 times the top of the band. */
  amplitude: (frequency: number) => number;
}

export function checkAnalog(options: AnalogHilbertOptions): AnalogSettings {
  const nyquist = nyquistOf(options);
  const rolloff = checkNumber("rolloff", options.rolloff ?? 0.1, { min: 0, max: 1 });
  const cutoff = checkNumber("cutoff", options.cutoff ?? 0.9 * nyquist, { above: 0 });
  const top = cutoff * (1 + rolloff);
  if (top > nyquist * (1 + SLACK)) {
    refuse(
      "cutoff",
      `at most ${nyquist / (1 + rolloff)}, so that with rolloff ${rolloff} the band ends by Nyquist`,
      cutoff,
    );
  }
  const duration = checkNumber("duration", options.duration ?? 48 / nyquist, { above: 0 });
  const longest = MAX_HILBERT_SPAN / (2 * nyquist);
  if (duration * top + SLACK < 1 || duration > longest) {
    refuse(
      "duration",
      `from ${1 / top} (a period of the band's top) to ${longest} (${MAX_HILBERT_SPAN} samples)`,
      duration,
    );
  }
  return {
    cutoff,
    rolloff,
    duration,
    window: checkChoice("window", options.window ?? "kaiser", HILBERT_WINDOWS),
    kaiserBeta: checkNumber("kaiserBeta", options.kaiserBeta ?? 7, { min: 0, max: 30 }),
    sidelobeDb: checkNumber("sidelobeDb", options.sidelobeDb ?? 60, { min: 20, max: 150 }),
    part: checkChoice("part", options.part ?? "quadrature", HILBERT_PARTS),
  };
}

/** The window within its duration. */
function shapeOf({ window, kaiserBeta, sidelobeDb, duration }: AnalogSettings, top: number): (time: number) => number {
  if (window === "rectangular") return () => 1;
  if (window === "kaiser") {
    const peak = besselI0(kaiserBeta);
    return (time) => besselI0(kaiserBeta * Math.sqrt(Math.max(0, 1 - ((2 * time) / duration) ** 2))) / peak;
  }
  const half = Math.floor(duration * top + SLACK);
  const samples = chebyshevWindow(2 * half + 1, sidelobeDb);
  const signed = samples.map((value, i) => (i % 2 === 0 ? value : -value) / samples[half]);
  // The sum of d[k] sinc(u - k), with the sine that all terms share taken out.
  return (time) => {
    const position = 2 * top * Math.abs(time);
    const nearest = Math.round(position);
    const offset = position - nearest;
    let sum = 0;
    for (let i = 0; i < signed.length; i++) {
      const steps = nearest + half - i;
      sum += steps === 0 ? signed[i] : (signed[i] * offset) / (steps + offset);
    }
    return ((nearest + half) % 2 === 0 ? 1 : -1) * sinc(offset) * sum;
  };
}

/**
 * The analog filter behind `bandlimitedHilbert`, as functions of time and frequency.
 * @example analogHilbert({ cutoff: 20000, duration: 0.0022, sampleRate: 44000 }).idealImpulse(62.5e-6) // 6120.75
 */
export function analogHilbert(options: AnalogHilbertOptions = {}): AnalogHilbert {
  const settings = checkAnalog(options);
  const { cutoff, rolloff, duration } = settings;
  const [flat, top, width] = [cutoff * (1 - rolloff), cutoff * (1 + rolloff), 2 * cutoff * rolloff];
  const odd = settings.part === "quadrature";
  const wave = odd ? Math.sin : Math.cos;
  const shape = shapeOf(settings, top);

  // Written with sinc alone, the kernel has no 0 / 0 points.
  const idealImpulse = (time: number): number => {
    const carrier = 2 * Math.PI * cutoff * checkNumber("time", time);
    const slope =
      wave(carrier + Math.PI / 4) * sinc(width * time + 0.25) + wave(carrier - Math.PI / 4) * sinc(width * time - 0.25);
    return 2 * flat * sinc(flat * time) * wave(Math.PI * flat * time) + width * slope;
  };
  const window = (time: number): number =>
    Math.abs(checkNumber("time", time)) <= (duration / 2) * (1 + SLACK) ? shape(time) : 0;
  const idealAmplitude = (frequency: number): number => {
    const beyond = Math.abs(checkNumber("frequency", frequency)) - flat;
    const gain = beyond <= 0 ? 1 : beyond < width ? Math.cos((Math.PI * beyond) / (2 * width)) : 0;
    return odd ? Math.sign(frequency) * gain : gain;
  };

  let rule = { reach: 0, times: new Float64Array(0), terms: new Float64Array(0) };
  const amplitude = (frequency: number): number => {
    checkNumber("frequency", frequency, { min: -64 * top, max: 64 * top });
    if (Math.abs(frequency) >= rule.reach) {
      const reach = 1.3 * Math.max(top, Math.abs(frequency));
      // The kernel and the Chebyshev window each reach the band's top; the Kaiser window is as wide as its beta.
      const nodes = oscillatoryRule(
        0,
        duration / 2,
        2 * Math.PI * (reach + 2 * top) + (4 * settings.kaiserBeta) / duration,
      );
      const terms = Float64Array.from(nodes, ({ x, weight }, i) => {
        if (i % 256 === 0) options.onProgress?.(i / nodes.length);
        return 2 * weight * idealImpulse(x) * shape(x);
      });
      rule = { reach, times: Float64Array.from(nodes, ({ x }) => x), terms };
    }
    const { times, terms } = rule;
    let sum = 0;
    for (let i = 0; i < terms.length; i++) sum += terms[i] * wave(2 * Math.PI * frequency * times[i]);
    return sum;
  };
  return { idealImpulse, window, idealAmplitude, amplitude };
}
