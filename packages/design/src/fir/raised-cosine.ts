import type { Designed, FirDesign, RateOptions } from "@subband/core";
import { checkChoice, checkInteger, checkNumber, designRecord, nyquistOf, sinc } from "@subband/core/internal";
import { gainToDb } from "../response/frequency-response.js";
import { gaugeOf, measureBands, type BandsReport } from "../response/measure-bands.js";

export const PULSE_SCALES = ["energy", "peak", "dc"] as const;

export interface RaisedCosineOptions extends RateOptions {
  /** The excess bandwidth, 0 to 1. Default 0.35. */
  rolloff?: number;
  /** Need not be an integer. Default 4. */
  samplesPerSymbol?: number;
  /** In symbols. The length is span * samplesPerSymbol + 1, rounded. Default 10. */
  span?: number;
  /** The square root of the spectrum, for a matched pair. Default false. */
  root?: boolean;
  /** What is made 1: the taps' energy (the default), the pulse's peak, or the gain at DC. */
  scale?: (typeof PULSE_SCALES)[number];
}

export interface RaisedCosineReport extends BandsReport {
  length: number;
  /** The power that other symbols leak into one, after a matched filter if `root`. Needs whole samples per symbol. */
  interferenceDb?: number;
}

// Both pulses are written as sums of sincs, so that the textbook forms' 0 / 0 points need no care. t is in symbols.
function pulse(t: number, rolloff: number): number {
  return sinc(t) * (Math.PI / 4) * (sinc(rolloff * t + 0.5) + sinc(rolloff * t - 0.5));
}

function rootPulse(t: number, rolloff: number): number {
  const skirt = (side: number): number => sinc(rolloff * t + side / 4) * Math.cos(Math.PI * (t + side / 4));
  return (1 - rolloff) * sinc((1 - rolloff) * t) + rolloff * (skirt(1) + skirt(-1));
}

function interferenceOf(taps: number[], step: number, root: boolean): number | undefined {
  const centre = (taps.length - 1) / 2;
  if (!Number.isInteger(step) || !(root || Number.isInteger(centre))) return undefined;
  const at = (lag: number): number =>
    root ? taps.slice(lag).reduce((sum, tap, n) => sum + tap * taps[n], 0) : (taps.at(centre + lag) ?? 0);
  let leaked = 0;
  for (let lag = step; lag < taps.length; lag += step) leaked += 2 * at(lag) ** 2;
  return gainToDb(Math.sqrt(leaked) / at(0));
}

/**
 * A raised-cosine or root-raised-cosine pulse-shaping filter. `attenuationDb` in its report is below the gain at DC.
 * @example raisedCosine({ rolloff: 0.25, samplesPerSymbol: 8, span: 12, root: true })
 */
export function raisedCosine(options: RaisedCosineOptions = {}): Designed<FirDesign<number[]>, RaisedCosineReport> {
  const nyquist = nyquistOf(options);
  const rolloff = checkNumber("rolloff", options.rolloff ?? 0.35, { min: 0, max: 1 });
  const samplesPerSymbol = checkNumber("samplesPerSymbol", options.samplesPerSymbol ?? 4, { min: 1, max: 512 });
  const span = checkInteger("span", options.span ?? 10, { min: 1, max: 512 });
  const scale = checkChoice("scale", options.scale ?? "energy", PULSE_SCALES);
  const { root = false } = options;
  const length = Math.round(span * samplesPerSymbol) + 1;
  const shape = root ? rootPulse : pulse;
  const raw = Array.from({ length }, (_, n) => shape(Math.abs(n - (length - 1) / 2) / samplesPerSymbol, rolloff));
  const sum = raw.reduce((a, b) => a + b);
  const unit = {
    energy: Math.sqrt(raw.reduce((total, tap) => total + tap * tap, 0)),
    peak: shape(0, rolloff),
    dc: sum,
  }[scale];
  const taps = raw.map((tap) => tap / unit);

  const [pass, stop] = [1 - rolloff, 1 + rolloff].map((part) => (part * nyquist) / samplesPerSymbol);
  const gain = sum / unit;
  const stopbands = stop <= nyquist ? [{ from: stop, to: nyquist, gain: 0 }] : [];
  const measured = measureBands(gaugeOf(taps, nyquist), [{ from: 0, to: pass, gain }, ...stopbands]);
  if (measured.attenuationDb !== undefined) measured.attenuationDb += gainToDb(gain);
  const interferenceDb = interferenceOf(taps, samplesPerSymbol, root);
  const report = { length, ...measured, ...(interferenceDb !== undefined && { interferenceDb }) };
  const warnings = stop > nyquist ? [`the pulse aliases: samplesPerSymbol should be at least ${1 + rolloff}`] : [];
  const params = { ...options, rolloff, samplesPerSymbol, span, root, scale };
  return { kind: "fir", taps, delay: (length - 1) / 2, ...designRecord("raised-cosine", params, report, warnings) };
}
