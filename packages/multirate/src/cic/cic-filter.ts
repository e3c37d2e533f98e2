// Hogenauer (1981), "An economical class of digital filters for decimation and interpolation".
import { checkInteger } from "@subband/core/internal";

export interface CicShapeOptions {
  /** Pairs of an integrator and a comb. Default 4. */
  stages?: number;
  /** Each comb's delay, in samples of the low rate. Default 1. */
  differentialDelay?: number;
}

export interface CicShape extends Required<CicShapeOptions> {
  factor: number;
}

export const CIC_LIMITS = { factor: 2 ** 16, stages: 12, differentialDelay: 4 } as const;

/** `name` is the parameter that holds the change of rate. */
export function checkCic(
  name: string,
  factor: number,
  { stages = 4, differentialDelay = 1 }: CicShapeOptions,
): CicShape {
  return {
    factor: checkInteger(name, factor, { min: 1, max: CIC_LIMITS.factor }),
    stages: checkInteger("stages", stages, { min: 1, max: CIC_LIMITS.stages }),
    differentialDelay: checkInteger("differentialDelay", differentialDelay, {
      min: 1,
      max: CIC_LIMITS.differentialDelay,
    }),
  };
}

/** The impulse response at the high rate, summing to `gain`: a boxcar convolved with itself. */
export function cicTaps({ factor, stages, differentialDelay }: CicShape, gain: number): Float64Array {
  const width = factor * differentialDelay;
  let taps = Float64Array.of(1);
  for (let stage = 0; stage < stages; stage++) {
    const next = new Float64Array(taps.length + width - 1);
    // Only the rising half is summed: on the way down the small taps would be lost to cancellation.
    for (let n = 0, sum = 0; 2 * n < next.length; n++) {
      sum += (n < taps.length ? taps[n] : 0) - (n >= width ? taps[n - width] : 0);
      next[n] = next[next.length - 1 - n] = sum;
    }
    taps = next;
  }
  const scale = gain / width ** stages;
  return taps.map((tap) => tap * scale);
}

/** The magnitude, 1 at 0 Hz. `frequency` is 1 at the low rate's Nyquist frequency. */
export function cicMagnitude({ factor, stages, differentialDelay }: CicShape, frequency: number): number {
  const angle = (Math.PI * frequency) / 2;
  if (angle === 0) return 1;
  return (
    Math.abs(Math.sin(angle * differentialDelay) / (factor * differentialDelay * Math.sin(angle / factor))) ** stages
  );
}
