// Measures a design against the need, and finds the smallest that meets it.
import { rfft, type Designed, type FirDesign, type IirDesign } from "@subband/core";
import { largest, nextPowerOfTwo } from "@subband/core/internal";
import { frequencyResponse } from "@subband/design";
import { gaugeOf, measureBands } from "@subband/design/internal";
import { tidy, Unmet, type Need } from "./need.js";

export type Fir = Designed<FirDesign<number[]>, object>;
export type Filter = Fir | Designed<IirDesign, object>;

export interface Measurement {
  rippleDb: number;
  attenuationDb: number;
  /** The highest gain between the bands. */
  transitionPeak: number;
  /** The worst error over what is allowed: at most 1 meets the need. */
  excess: number;
}

const measurements = new WeakMap<object, Measurement>();

/** On a grid of at least 32 points to a ripple, with the highest peaks refined. A design belongs to one need. */
export function measure(design: Filter | number[], need: Need): Measurement {
  const known = measurements.get(design);
  if (known) return known;
  const gauge = gaugeOf(design, need.nyquist);
  const { bands, rippleDb = 0, attenuationDb = 0 } = measureBands(gauge, need.bands);
  const transitionPeak = Math.max(...bands.slice(1).map(({ from }, i) => gauge.peak(bands[i].to, from).value));
  // A passband that is flat, but not at a gain of 1, will not do; nor will a bump between the bands.
  const allowed = 10 ** (need.rippleDb / 20);
  const errors = bands.map(({ gain, ripple }) => ripple / (gain === 0 ? need.stopError : allowed - 1));
  const excess = Math.max(rippleDb / need.rippleDb, (transitionPeak - 1) / (allowed - 1), ...errors);
  const measurement = { rippleDb, attenuationDb, transitionPeak, excess };
  measurements.set(design, measurement);
  return measurement;
}

export const meets = (design: Filter | number[], need: Need): boolean => measure(design, need).excess <= 1;

/** A quick look at a coarse grid, which most taps that fail the need already fail. */
export function mayMeet(taps: number[], need: Need): boolean {
  const length = nextPowerOfTwo(4 * taps.length);
  const { re, im } = rfft(taps, { length });
  return need.bands.every(({ from, to, gain }) => {
    const allowed = gain === 0 ? need.stopError : 10 ** (need.rippleDb / 20) - 1;
    for (let k = Math.ceil((from * length) / (2 * need.nyquist)); k <= (to * length) / (2 * need.nyquist); k++)
      if (Math.abs(Math.sqrt(re[k] ** 2 + im[k] ** 2) - gain) > allowed) return false;
    return true;
  });
}

export function shortfall(design: Filter, need: Need): Unmet {
  const { rippleDb, attenuationDb, transitionPeak } = measure(design, need);
  const bump =
    transitionPeak > 10 ** (need.rippleDb / 20) ? `, with a gain of ${tidy(transitionPeak, 4)} between the bands` : "";
  return new Unmet(
    `reaches only ${tidy(rippleDb, 3)} dB of ripple and ${tidy(attenuationDb, 4)} dB of attenuation${bump}`,
  );
}

/** The largest group delay in the passbands, in samples at the filter's rate. */
export function passbandDelay(design: Filter, { bands }: Need): number {
  const steps = 512;
  const frequencies = bands
    .filter(({ gain }) => gain === 1)
    .flatMap(({ from, to }) =>
      Array.from({ length: steps + 1 }, (_, k) =>
        Math.min(to, from + (to - from) * Math.sin((Math.PI * k) / (2 * steps)) ** 2),
      ),
    );
  return largest(frequencyResponse(design, { frequencies }).groupDelay);
}

export interface Sizes {
  least: number;
  most: number;
  guess: number;
  /** By about how many nepers the error falls from one size to the next. */
  slope: number;
}

/** A design that meets the need, of a size whose next smaller does not. If there is none, the largest. */
export function smallest<D extends Filter>(make: (size: number) => D, need: Need, sizes: Sizes): D {
  let [failing, meeting] = [sizes.least - 1, sizes.most + 1];
  let best: D | undefined;
  for (let step = 0, aim = sizes.guess; ; step++) {
    const size = Math.min(Math.max(Math.ceil(aim), failing + 1), meeting - 1);
    const design = make(size);
    const { excess } = measure(design, need);
    if (excess <= 1) [meeting, best] = [size, design];
    else failing = size;
    if (meeting - failing <= 1) return best ?? design;
    const move = Math.log(excess) / sizes.slope;
    // The slope is only a model, so after a few steps the search widens, and then bisects.
    if (step < 3) aim = size + Math.min(Math.max(move, -size / 2), size);
    else if (best && failing >= sizes.least) aim = (failing + meeting) / 2;
    else aim = size + (best ? -1 : 1) * Math.max(Math.min(Math.abs(move), size / 2), 2 ** (step - 2));
  }
}
