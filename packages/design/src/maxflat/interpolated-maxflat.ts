// Vaidyanathan (1985): a short maximally flat filter is stretched, and multiplierless blocks remove its images, an
// octave at a time. Inside, frequencies have 1 at Nyquist.
import type { Designed, FirDesign, RateOptions } from "@subband/core";
import {
  checkChoice,
  checkNumber,
  designRecord,
  largest,
  nextPowerOfTwo,
  nyquistOf,
  refuse,
} from "@subband/core/internal";
import { amplitudeAt } from "../fir/linear-phase.js";
import { gainToDb } from "../response/frequency-response.js";
import { blockCascade, type BlockCascadeReport } from "./block-cascade.js";
import { cascadeCounts } from "./cascade-network.js";
import { cosineSquared, MAX_MAXFLAT_ORDER, maxflatTaps, orderOf, ratioFlatness } from "./flatness.js";
import { blockGain, BLOCKS, cascadeOrder, MAX_CASCADE_ORDER, type FullStage } from "./stages.js";
import { checkTransition, measureTransition, type TransitionReport } from "./transition.js";

export const MAXFLAT_RESPONSES = ["lowpass", "highpass"] as const;

export interface InterpolatedMaxflatOptions extends RateOptions {
  /** The middle of the transition. */
  center: number;
  /** The gain is about 0.95 and 0.05 at the ends of this width. */
  width: number;
  /** Of the images, 40 to 140. Default 100. */
  attenuationDb?: number;
  /** Default "lowpass". */
  response?: (typeof MAXFLAT_RESPONSES)[number];
}

export interface InterpolatedMaxflatReport extends BlockCascadeReport, TransitionReport {
  /** Of the first stage. */
  stretch: number;
  /** How far down the highest image is. Absent at a stretch of 1, which makes none. */
  imageAttenuationDb?: number;
  /** What `maxflatLowpass` would need for the same transition. */
  directMultipliers: number;
}

interface Request {
  center: number;
  width: number;
  /** The largest gain that an image may have. */
  limit: number;
  tooNarrow: () => never;
}

const PLAIN = { stretch: 1, power: 1, innerPower: 2, mirror: false, complement: false };
const MAX_POWER = 8;
/** The stretched stopband edge stays below this, to leave the first block room. */
const HIGHEST_EDGE = 0.75;
/** The block at stretch s may lower the passband edge by this times s / M. */
const DROOP = 0.04;

/** Every block of one or two letters at every power, the cheapest first. */
function candidates(): { block: string; power: number }[] {
  const letters = Object.keys(BLOCKS);
  return letters
    .flatMap((outer) => [outer, ...letters.map((inner) => outer + inner)])
    .flatMap((block) => {
      const { adds } = cascadeCounts([{ block, ...PLAIN }]);
      return Array.from({ length: MAX_POWER }, (_, i) => ({ block, power: i + 1, adds: (i + 1) * adds }));
    })
    .sort((a, b) => a.adds - b.adds)
    .map(({ block, power }) => ({ block, power }));
}

/** The stages for one stretch and their highest image, or undefined if some image is too close for any block. */
function stagesAt(
  stretch: number,
  { center, width, limit, tooNarrow }: Request,
): { stages: FullStage[]; image: number } | undefined {
  const flatness = ratioFlatness(stretch * center, stretch * width);
  if (orderOf(flatness) > Math.min(MAX_MAXFLAT_ORDER, MAX_CASCADE_ORDER / stretch)) tooNarrow();
  const taps = maxflatTaps(flatness);
  const stages: FullStage[] = [{ taps, ...PLAIN, stretch }];
  if (stretch === 1) return { stages, image: 0 };
  const choices = candidates();
  const prototype = Float64Array.from(taps);
  const steps = nextPowerOfTwo(Math.max(256, Math.ceil(32 / (stretch * width))));
  // The gain so far, on a grid from 0 to 1 / s. Beyond that it is a mirror image, until a block of stretch s / 2 joins.
  let gains = new Float64Array(steps + 1).map((_, k) => Math.abs(amplitudeAt(prototype, false, (Math.PI * k) / steps)));
  for (let s = stretch / 2; s >= 1; s /= 2) {
    const [before, last] = [gains, 2 * (gains.length - 1)];
    const gainOf = ({ block, power }: (typeof choices)[number], frequency: number): number =>
      blockGain(block, PLAIN.innerPower, cosineSquared(frequency)) ** power;
    const chosen = choices.find(
      (choice) =>
        gainOf(choice, s * (center - width / 2)) >= 1 - (DROOP * s) / stretch &&
        !before.some((gain, k) => gain > limit && gain * gainOf(choice, 1 - k / last) > limit),
    );
    if (!chosen) return undefined;
    stages.push({ ...PLAIN, ...chosen, stretch: s });
    gains = new Float64Array(last + 1).map((_, k) => before[Math.min(k, last - k)] * gainOf(chosen, k / last));
  }
  return { stages, image: largest(gains.subarray(steps)) };
}

/**
 * A sharp lowpass or highpass without passband ripple that needs few multipliers. `blockCascadeFilter` runs it.
 * @example interpolatedMaxflat({ center: 0.2, width: 0.1 }).report.multipliers // 26, against 178 for maxflatLowpass
 */
export function interpolatedMaxflat(
  options: InterpolatedMaxflatOptions,
): Designed<FirDesign<number[]>, InterpolatedMaxflatReport> {
  const nyquist = nyquistOf(options);
  const { center, width } = checkTransition(options);
  const attenuationDb = checkNumber("attenuationDb", options.attenuationDb ?? 100, { min: 40, max: 140 });
  const response = checkChoice("response", options.response ?? "lowpass", MAXFLAT_RESPONSES);
  const orders = `${MAX_MAXFLAT_ORDER} in the first stage and ${MAX_CASCADE_ORDER} in all`;
  const request: Request = {
    center: (response === "lowpass" ? center : nyquist - center) / nyquist,
    width: width / nyquist,
    limit: 10 ** (-attenuationDb / 20),
    tooNarrow: () => refuse("width", `large enough for an order of at most ${orders}`, width),
  };
  let stretch = 1;
  while (stretch < MAX_CASCADE_ORDER && 2 * stretch * (request.center + request.width / 2) < HIGHEST_EDGE) stretch *= 2;
  let found = stagesAt(stretch, request);
  while (!found) found = stagesAt((stretch /= 2), request);
  if (cascadeOrder(found.stages) > MAX_CASCADE_ORDER) request.tooNarrow();

  const stages = found.stages.map((stage) => ({ ...stage, mirror: response === "highpass" && stage.stretch === 1 }));
  const { taps, delay, report: costs } = blockCascade({ stages });
  const measured = measureTransition(taps, [center - width / 2, center + width / 2], nyquist, response);
  const report = {
    stretch,
    ...(stretch > 1 && { imageAttenuationDb: -gainToDb(found.image) }),
    directMultipliers: orderOf(ratioFlatness(request.center, request.width)) / 2 + 1,
    ...measured.report,
    ...costs,
  };
  const params = { center, width, attenuationDb, response, sampleRate: options.sampleRate };
  return { kind: "fir", taps, delay, ...designRecord("interpolated-maxflat", params, report, measured.warnings) };
}
