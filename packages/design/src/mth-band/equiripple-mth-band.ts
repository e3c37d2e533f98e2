// Vaidyanathan and Nguyen (1987), "A 'Trick' for the Design of FIR Half-Band Filters", on Mth-band filters. The
// amplitude is 1 / M + sum of a_m cos(m w), over the offsets m from the centre that are not multiples of M.
import type { Designed, FirDesign, ProgressOptions, RateOptions } from "@subband/core";
import {
  checkChoice,
  checkInteger,
  checkNumber,
  designRecord,
  minimaxFit,
  nyquistOf,
  refuse,
} from "@subband/core/internal";
import { remez } from "../equiripple/remez.js";
import { gaugeOf, measureBands, type Band, type BandsReport } from "../response/measure-bands.js";
import { mthBandNetwork } from "./mth-band-network.js";

export const MTH_BAND_METHODS = ["minimax", "prototype"] as const;
export const MTH_BAND_STOPBANDS = ["images", "full"] as const;

export interface EquirippleMthBandOptions extends RateOptions, ProgressOptions {
  /** M, 2 to 16. */
  bands: number;
  /** Even, 2M to 400. */
  order: number;
  /** Below Nyquist / M. */
  passbandEdge: number;
  /** Default "minimax", the optimum. "prototype" is the paper's quicker way, with a little more ripple. */
  method?: (typeof MTH_BAND_METHODS)[number];
  /** For "minimax". Default 1. */
  stopbandWeight?: number;
  /** For "minimax". Default "images", of the passband only; "full" also covers the gaps between them. */
  stopband?: (typeof MTH_BAND_STOPBANDS)[number];
}

export interface EquirippleMthBandReport extends BandsReport {
  passbandRipple: number;
  stopbandRipple: number;
  /** The largest gain from the first stopband's start to Nyquist. */
  gapPeak: number;
  /** Of the interpolator that `mthBandResample` runs. The decimator has one more, for the centre tap. */
  multipliers: number;
}

const POINTS_PER_UNKNOWN = 32;

/** The a_m of least weighted peak error. `wanted` has 1 at Nyquist. */
function minimaxTerms(
  offsets: number[],
  factor: number,
  wanted: Band[],
  stopbandWeight: number,
  options: ProgressOptions,
): Float64Array {
  const covered = wanted.reduce((sum, { from, to }) => sum + to - from, 0);
  const points = wanted.flatMap(({ from, to, gain }) => {
    const steps = 8 + Math.ceil((POINTS_PER_UNKNOWN * offsets.length * (to - from)) / covered);
    const weight = (gain === 0 ? stopbandWeight : 1) / Math.max(1, stopbandWeight);
    // Crowded towards the edges, as the ripples are.
    const angleAt = (k: number): number => Math.PI * (from + (to - from) * Math.sin((Math.PI * k) / (2 * steps)) ** 2);
    return Array.from({ length: steps + 1 }, (_, k) => ({ angle: angleAt(k), gain, weight }));
  });
  const columns = offsets.map((m) =>
    Float64Array.from(points.map(({ angle, weight }) => weight * Math.cos(m * angle))),
  );
  return minimaxFit(
    columns,
    Float64Array.from(points, ({ gain, weight }) => weight * (gain - 1 / factor)),
    options,
  );
}

/** The a_m as the coefficients of a shorter filter, of even length and without the zeros. */
function prototypeTerms(count: number, factor: number, edge: number, { onProgress }: ProgressOptions): Float64Array {
  const bands = Array.from({ length: Math.floor((factor + 1) / 2) }, (_, image) => ({
    from: Math.max(0, (2 * image - factor * edge) / (factor - 1)),
    to: Math.min(1, (2 * image + factor * edge) / (factor - 1)),
    weight: () => 1,
    desired(frequency: number) {
      const theta = (factor - 1) * frequency - 2 * image;
      let sum = 0;
      for (let r = 1; r < factor; r++) sum += Math.cos(Math.PI * ((r - 0.5) * frequency - (r * theta) / factor));
      return sum / factor;
    },
  }));
  return remez({ length: 2 * count, bands, onProgress })
    .taps.slice(count)
    .map((tap) => 2 * tap);
}

/**
 * A lowpass for changing a rate by M = `bands`. Its centre tap is exactly 1 / M and every Mth tap from there exactly 0,
 * so an interpolator passes the original samples through untouched.
 * @example equirippleMthBand({ bands: 3, order: 88, passbandEdge: 0.3083 }).report.stopbandRipple // 0.0064
 */
export function equirippleMthBand(
  options: EquirippleMthBandOptions,
): Designed<FirDesign<number[]>, EquirippleMthBandReport> {
  const nyquist = nyquistOf(options);
  const factor = checkInteger("bands", options.bands, { min: 2, max: 16 });
  const order = checkInteger("order", options.order, { min: 2 * factor, max: 400 });
  if (order % 2 !== 0) refuse("order", `an even integer from ${2 * factor} to 400`, order);
  const passbandEdge = checkNumber("passbandEdge", options.passbandEdge, { above: 0, below: nyquist / factor });
  const method = checkChoice("method", options.method ?? "minimax", MTH_BAND_METHODS);
  const stopbandWeight = checkNumber("stopbandWeight", options.stopbandWeight ?? 1, { above: 0 });
  const stopband = checkChoice("stopband", options.stopband ?? "images", MTH_BAND_STOPBANDS);
  if (method === "prototype" && stopbandWeight !== 1)
    refuse("stopbandWeight", "1 unless method is minimax", stopbandWeight);
  if (method === "prototype" && stopband !== "images") refuse("stopband", "images unless method is minimax", stopband);

  const [centre, edge] = [order / 2, passbandEdge / nyquist];
  const images = Array.from({ length: stopband === "full" ? 1 : Math.floor(factor / 2) }, (_, k) => {
    const middle = (2 * k + 2) / factor;
    return { from: middle - edge, to: stopband === "full" ? 1 : Math.min(1, middle + edge), gain: 0 };
  });
  const wanted = [{ from: 0, to: edge, gain: 1 }, ...images];
  const offsets = Array.from({ length: centre }, (_, k) => k + 1).filter((m) => m % factor !== 0);
  const terms =
    method === "minimax"
      ? minimaxTerms(offsets, factor, wanted, stopbandWeight, options)
      : prototypeTerms(offsets.length, factor, edge, options);
  const taps = new Array<number>(order + 1).fill(0).with(centre, 1 / factor);
  offsets.forEach((m, k) => (taps[centre - m] = taps[centre + m] = terms[k] / 2));

  const gauge = gaugeOf(taps, nyquist);
  const measured = measureBands(
    gauge,
    wanted.map(({ from, to, gain }) => ({ from: from * nyquist, to: to * nyquist, gain })),
  );
  const [passbandRipple, ...leaks] = measured.bands.map(({ ripple }) => ripple);
  const stopbandRipple = Math.max(...leaks);
  const gapPeak = Math.max(stopbandRipple, gauge.peak(measured.bands[1].from, nyquist).value);
  const { multipliers } = mthBandNetwork(taps, centre, factor, "up").count();
  const usedOrder = order - 2 * taps.findIndex((tap) => tap !== 0);
  const warnings = [
    gapPeak > 1 &&
      `the gain reaches ${gapPeak.toPrecision(3)} between the stopbands; method minimax with stopband full holds it down`,
    usedOrder < order - 2 && `order ${usedOrder} is already as good as rounding allows, so the taps beyond it are zero`,
  ].filter((warning) => warning !== false);
  const report = { passbandRipple, stopbandRipple, gapPeak, multipliers, ...measured };
  const params = {
    bands: factor,
    order,
    passbandEdge,
    method,
    stopbandWeight,
    stopband,
    sampleRate: options.sampleRate,
  };
  return { kind: "fir", taps, delay: centre, ...designRecord("equiripple-mth-band", params, report, warnings) };
}
