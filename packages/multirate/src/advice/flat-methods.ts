// The maximally flat filters, whose gain falls without ripple.
import { interpolatedMaxflat, maxflatLowpass } from "@subband/design";
import { cascadeCounts, shortestFlatness } from "@subband/design/internal";
import { lowpassEdges, tidy, Unmet, type Need } from "./need.js";
import { cascadeOperations, countTaps } from "./operations.js";
import { checkLength, lowpassCascade, type Proposal } from "./proposal.js";
import { smallest } from "./verify.js";

const MAX_LENGTH = 8001;

/** About how many standard deviations leave this chance in a normal distribution's tail. */
function deviationsFor(chance: number): number {
  const square = -2 * Math.log(chance);
  return Math.sqrt(Math.max(0.25, square - Math.log(2 * Math.PI * square)));
}

/** A long filter's gain is a normal distribution's tail: its middle and standard deviation, with 1 at Nyquist. */
function transitionFor(need: Need): { center: number; deviation: number; length: number } {
  const { pass, stop } = lowpassEdges(need);
  const [before, after] = [2 * need.passError, need.stopError].map(deviationsFor);
  const deviation = (stop - pass) / (before + after);
  return { center: pass + before * deviation, deviation, length: 2 / (Math.PI * deviation) ** 2 };
}

export function byMaxflat(need: Need): Proposal {
  const { pass, stop } = lowpassEdges(need);
  checkLength(transitionFor(need).length, MAX_LENGTH);
  const flatness = shortestFlatness((pass + stop) / 2, stop - pass, [10 ** (-need.rippleDb / 20), need.stopError]);
  if (!flatness) throw new Unmet(`needs more than ${MAX_LENGTH} taps`);
  const design = maxflatLowpass({ flatness, sampleRate: need.sampleRate });
  return lowpassCascade([{ design, stretch: 1 }], need, `${design.taps.length} taps`);
}

/** From a gain of 0.95 to one of 0.05, in standard deviations. */
const NOMINAL_WIDTH = 3.29;

export function byInterpolatedMaxflat(need: Need): Proposal {
  const { center, deviation, length } = transitionFor(need);
  if (center >= 0.375) throw new Unmet("needs a passband narrower than 3/8 of the band");
  // Stretching by about 0.5 / center divides the length by the same.
  checkLength(2 * center * length, MAX_LENGTH);
  const { nyquist, sampleRate } = need;
  const { stop } = lowpassEdges(need);
  const response = need.response === "lowpass" ? "lowpass" : "highpass";
  const make = (step: number): ReturnType<typeof interpolatedMaxflat> => {
    const scale = 1.06 ** (3 - step);
    // The blocks help the stopband and lower the passband's edge, so most of the room that a step gains goes to that.
    const middle = stop - (stop - center) * scale ** 0.8;
    return interpolatedMaxflat({
      center: tidy((response === "lowpass" ? middle : 1 - middle) * nyquist, 6),
      width: tidy(Math.min(middle, NOMINAL_WIDTH * deviation * scale) * nyquist, 4),
      attenuationDb: Math.min(140, Math.max(40, need.attenuationDb + 0.1)),
      response,
      sampleRate,
    });
  };
  const design = smallest(make, need, { least: 0, most: 7, guess: 3, slope: 1 });
  const stages = design.report.structure.stages.toReversed();
  const counted = stages.map((stage) =>
    "taps" in stage
      ? countTaps(stage.taps, stage.stretch)
      : { multiplications: 0, adds: cascadeCounts([stage]).adds, stretch: stage.stretch },
  );
  const blocks = stages.length - 1;
  const structure = `${counted[blocks].terms ?? 0} taps stretched by ${design.report.stretch}, ${blocks} adder block${blocks === 1 ? "" : "s"}`;
  return { structure, design, ...cascadeOperations(counted, need) };
}
