import { windowFunction, type Designed, type FirDesign, type RateOptions, type WindowOptions } from "@subband/core";
import {
  checkInteger,
  checkNumber,
  designRecord,
  kaiserBetaFor,
  kaiserLengthFor,
  nyquistOf,
  refuse,
  sinc,
} from "@subband/core/internal";
import { gaugeOf, measureBands, type Band, type BandsReport, type Gauge } from "../response/measure-bands.js";
import {
  checkCutoffs,
  checkResponse,
  passesDc,
  refuseGiven,
  rounded,
  type ResponseType,
} from "../specification/edges.js";

export interface WindowFirOptions extends RateOptions, WindowOptions {
  /** Odd if the filter passes Nyquist. Default 65. */
  length?: number;
  /** Where the gain is a half: one frequency, or a rising list at each of which passing and stopping swap. */
  cutoff: number | readonly number[];
  /** Default: lowpass for one cutoff, bandpass for more. */
  response?: ResponseType;
  /** Make the gain exactly 1 in the first passband: at DC, at Nyquist, or else at its centre. Default true. */
  scale?: boolean;
  /** With `transitionWidth`, in place of `length` and `window`: a Kaiser design that reaches this in every band. */
  attenuationDb?: number;
  /** The width of each transition, which is centred on its cutoff. */
  transitionWidth?: number;
}

export interface WindowFirReport extends BandsReport {
  length: number;
  cutoffGains: number[];
}

export const MAX_FIR_LENGTH = 2 ** 18 + 1;

/** `ideal` has its frequencies with 1 at Nyquist. */
function windowedTaps(ideal: Band[], window: Float64Array, scale: boolean): number[] {
  const passbands = ideal.filter(({ gain }) => gain === 1);
  const centre = (window.length - 1) / 2;
  const taps = Array.from(window, (weight, n) => {
    const t = Math.abs(n - centre);
    return weight * passbands.reduce((sum, { from, to }) => sum + to * sinc(to * t) - from * sinc(from * t), 0);
  });
  if (!scale) return taps;
  const { from, to } = passbands[0];
  const unity = from === 0 ? 0 : to === 1 ? 1 : (from + to) / 2;
  const gain = taps.reduce((sum, tap, n) => sum + tap * Math.cos(Math.PI * unity * (n - centre)), 0);
  if (!(Math.abs(gain) > 1e-15 * (to - from)))
    refuse("length", "long enough for this window to pass anything", window.length);
  return taps.map((tap) => tap / gain);
}

/** The part of an ideal band that lies beyond the transitions: where the error first falls to the ripple's height. */
function settledBand(gauge: Gauge, { from, to, gain }: Band, nyquist: number): Band {
  const grid = gauge.grid();
  const steps = grid.length - 1;
  const error = (k: number): number => Math.abs(grid[k] - gain);
  const [first, last] = [Math.ceil(from * steps), Math.floor(to * steps)];
  if (first > last) return { from: from * nyquist, to: to * nyquist, gain };
  let [low, high] = [first, last];
  while (from > 0 && low < high && error(low + 1) < error(low)) low++;
  while (to < 1 && low < high && error(high - 1) < error(high)) high--;
  let ripple = 0;
  for (let k = low; k <= high; k++) ripple = Math.max(ripple, error(k));
  while (low > first && error(low - 1) <= ripple) low--;
  while (high < last && error(high + 1) <= ripple) high++;
  return { from: (low / steps) * nyquist, to: (high / steps) * nyquist, gain };
}

/** Kaiser's formulas can miss by a few dB, so the aim is raised until the measured filter is good enough. */
function kaiserDesign(ideal: Band[], options: WindowFirOptions, nyquist: number): { taps: number[]; bands: Band[] } {
  refuseGiven(options, ["length", "kaiserBeta"], "when attenuationDb and transitionWidth settle it");
  const attenuationDb = checkNumber("attenuationDb", options.attenuationDb, { above: 0, max: 240 });
  const room = Math.min(...ideal.map(({ from, to }) => (to - from) * (from === 0 || to === 1 ? 2 : 1))) * nyquist;
  const width = checkNumber("transitionWidth", options.transitionWidth, { above: 0, below: room });
  const bands = ideal.map(({ from, to, gain }) => ({
    from: from === 0 ? 0 : from * nyquist + width / 2,
    to: to === 1 ? nyquist : to * nyquist - width / 2,
    gain,
  }));
  for (let aim = Math.max(attenuationDb, 21); aim < 340;) {
    const length = 2 * Math.floor(kaiserLengthFor(aim, width / nyquist) / 2) + 1;
    if (length > MAX_FIR_LENGTH)
      refuse("transitionWidth", `wide enough for ${MAX_FIR_LENGTH} taps (this needs ${length})`, width);
    const window = windowFunction({ window: "kaiser", length, kaiserBeta: kaiserBetaFor(aim) });
    const taps = windowedTaps(ideal, window, options.scale ?? true);
    const ripples = measureBands(gaugeOf(taps, nyquist), bands).bands.map((band) => band.ripple);
    const shortfall = attenuationDb + 20 * Math.log10(Math.max(...ripples));
    if (shortfall <= 0) return { taps, bands };
    aim += Math.max(0.25, 0.8 * shortfall);
  }
  return refuse("attenuationDb", "lower, since rounding hides ripples this small in so long a filter", attenuationDb);
}

/**
 * A linear-phase filter by the window method (default Hamming), with the taps of SciPy's `firwin`.
 * @example windowFir({ length: 3, cutoff: 0.1 }).taps // 0.068, 0.864, 0.068
 */
export function windowFir(options: WindowFirOptions): Designed<FirDesign<number[]>, WindowFirReport> {
  const nyquist = nyquistOf(options);
  const cutoffs = checkCutoffs("cutoff", options.cutoff, nyquist);
  const response = checkResponse(options.response, cutoffs);
  const ideal = [0, ...cutoffs].map((from, i) => ({
    from: from / nyquist,
    to: (cutoffs.at(i) ?? nyquist) / nyquist,
    gain: (i % 2 === 0) === passesDc(response) ? 1 : 0,
  }));
  const { window = "hamming", scale = true } = options;
  const specified = options.attenuationDb !== undefined || options.transitionWidth !== undefined;
  const sized = specified ? kaiserDesign(ideal, options, nyquist) : undefined;
  const length = sized?.taps.length ?? checkInteger("length", options.length ?? 65, { min: 1, max: MAX_FIR_LENGTH });
  if (length % 2 === 0 && ideal[cutoffs.length].gain === 1) {
    refuse("length", `odd for a ${response} that passes Nyquist, where an even length has a zero`, length);
  }
  const taps = sized?.taps ?? windowedTaps(ideal, windowFunction({ ...options, window, length }), scale);
  const gauge = gaugeOf(taps, nyquist);
  const cutoffGains = cutoffs.map(gauge.magnitudeAt);
  const bands = sized?.bands ?? ideal.map((band) => settledBand(gauge, band, nyquist));
  const blurred = cutoffGains.findIndex((gain) => Math.abs(gain - 0.5) > 0.1);
  const warnings =
    blurred < 0
      ? []
      : [
          `the gain at the cutoff ${cutoffs[blurred]} is ${rounded(cutoffGains[blurred])}, not 0.5: ${length} taps are too few for so narrow a band`,
        ];
  const params = { ...options, response, scale, ...(sized ? { window: "kaiser" } : { length, window }) };
  const report = { length, cutoffGains, ...measureBands(gauge, bands) };
  return { kind: "fir", taps, delay: (length - 1) / 2, ...designRecord("window-fir", params, report, warnings) };
}
