// A rate change in three steps: half-band stages while the rate is four or more times too high; one sharp lowpass,
// by FFT, that leaves the signal two to four times oversampled; and a short interpolator, which may then be gentle.
import { nextPowerOfTwo, RecentCache } from "@subband/core/internal";
import { minimumPhase } from "@subband/design";
import { Interpolator } from "./interpolator.js";
import { lowpassTaps, spanFor, windowedSinc } from "./lowpass.js";
import { ratioOf, type Ratio } from "./ratio.js";
import { filterStage, type FilterStage, type Stage } from "./stage.js";

export const RESAMPLE_QUALITIES = ["fast", "high", "best"] as const;
export const RESAMPLE_PHASES = ["linear", "minimum"] as const;
export type Quality = (typeof RESAMPLE_QUALITIES)[number];
export type Phase = (typeof RESAMPLE_PHASES)[number];

export interface Plan {
  /** Outputs for each input. */
  ratio: Ratio;
  filters: FilterStage[];
  last: Stage;
  /** What is left of the delay at 0 Hz, in output samples. */
  delay: number;
  /** Whether float32 arithmetic is quiet enough. */
  allowsFloat32: boolean;
}

/** The passband is a share of the lower Nyquist frequency. Attenuations leave room for the leaks of all stages. */
const SPECIFICATIONS = {
  fast: { passband: 0.8, attenuationDb: 80, pieces: 8 },
  high: { passband: 0.91, attenuationDb: 135, pieces: 32 },
  best: { passband: 0.91, attenuationDb: 185, pieces: 128 },
};

const plans = /* @__PURE__ */ new RecentCache<string, Plan>(16);

const COPY: Stage = {
  ready: (inputs) => inputs,
  earliest: (output) => output,
  run: (read, first, out) => read(out, first),
};

function makePlan(ratio: Ratio, quality: Quality, phase: Phase): Plan {
  const { numerator, denominator } = ratio;
  const allowsFloat32 = quality !== "best";
  if (numerator === denominator) return { ratio, filters: [], last: COPY, delay: 0, allowsFloat32 };
  const { passband, attenuationDb, pieces } = SPECIFICATIONS[quality];
  const filters: FilterStage[] = [];
  // At the rate reached so far: its share of the input's, the lower Nyquist frequency, and the delay in whole samples.
  let rate = 1;
  let edge = Math.min(1, numerator / denominator) / 2;
  let delay = 0;
  for (; edge <= 1 / 8; edge *= 2, rate /= 2) {
    const halfband = lowpassTaps(0.25, 0.5 - 2 * edge, attenuationDb);
    delay += (halfband.length - 1) / 2;
    // A leading zero keeps the delay whole at half the rate.
    filters.push(filterStage({ taps: delay % 2 === 0 ? halfband : Float64Array.of(0, ...halfband), up: 1, down: 2 }));
    delay = Math.ceil(delay / 2);
  }

  const up = edge > 1 / 4 ? 2 : 1;
  rate *= up;
  edge /= up;
  const linear = lowpassTaps(((1 + passband) / 2) * edge, (1 - passband) * edge, attenuationDb).map((tap) => up * tap);
  const causal =
    phase === "minimum" ? minimumPhase({ taps: linear, fftLength: nextPowerOfTwo(64 * linear.length) }) : undefined;
  filters.push(filterStage({ taps: causal ? Float64Array.from(causal.taps) : linear, up, down: 1 }));
  if (!causal) delay += (linear.length - 1) / 2;

  const step = ratioOf(rate * denominator, numerator);
  const transition = 1 - 2 * edge;
  // On whole steps only the weight at 0 is not 0.
  const span = step.denominator === 1 ? 4 : 4 * Math.ceil(spanFor(attenuationDb, transition) / 4);
  const last = new Interpolator({ start: delay, step, span, weight: windowedSinc(0.5, transition, span), pieces });
  return { ratio, filters, last, delay: ((causal?.delay ?? 0) * step.denominator) / step.numerator, allowsFloat32 };
}

/** Recent plans are kept. */
export function planResampling(ratio: Ratio, quality: Quality, phase: Phase): Plan {
  const key = `${ratio.numerator} ${ratio.denominator} ${quality} ${phase}`;
  return plans.get(key, 1, () => makePlan(ratio, quality, phase));
}
