import type { BankDesign, Designed, FirInput } from "@subband/core";
import { checkDesignRate, checkInteger, checkNumber, designRecord, nyquistOf } from "@subband/core/internal";
import { rateOfDesign, refuse } from "@subband/core/internal";
import { nyquistFactor, type NyquistFactorOptions } from "@subband/design";
import {
  conjugateReversal,
  stopbandPeakOf,
  storedComplex,
  withEnergy,
  type ComplexTaps,
} from "@subband/design/internal";
import { carriersOf, complexTapsOf, complexZeros, transmitFilter, type Carriers } from "./carriers.js";
import { correlate } from "./vsb-demultiplex.js";

/** `bands` is at least 4, and `sampleRate` is that of the multiplexed signal. */
export interface VsbBankOptions extends NyquistFactorOptions {
  /** A lowpass of your own, in place of `overlap` and `phase`. `rolloff` then only says where its stopband is measured. */
  prototype?: FirInput;
}

export interface VsbBankReport {
  /** Of the prototype, against the gain of an ideal one with its energy. */
  attenuationDb: number;
  /** The most that a unit symbol adds to another on its carrier. */
  isi: number;
  /** The same, on a neighbouring carrier. */
  adjacentCrosstalk: number;
  /** A symbol's power over that of all interference, at the worst receiver. */
  sirDb: number;
  /** At unit energy. */
  prototype: number[] | { re: number[]; im: number[] };
}

const MAX_PROTOTYPE_LENGTH = 4096;
/** Keeps decibels finite. */
const LEAST_POWER = 1e-32;

/** Sends one symbol on each carrier in turn, and sees what every receiver gets at every symbol time. */
function interferenceOf(
  carriers: Carriers,
  filters: ComplexTaps[],
): Pick<VsbBankReport, "isi" | "adjacentCrosstalk" | "sirDb"> {
  const { bands, length } = carriers;
  const lead = Math.ceil(length / (bands / 2));
  const powers = new Float64Array(bands);
  let [isi, adjacentCrosstalk] = [0, 0];
  filters.forEach((filter, sender) => {
    const signal = complexZeros(lead * bands + length);
    signal.re.set(filter.re, (lead * bands) / 2);
    signal.im.set(filter.im, (lead * bands) / 2);
    correlate(carriers, signal).forEach((value, index) => {
      const [receiver, time] = [Math.floor(index / (2 * lead + 1)), index % (2 * lead + 1)];
      if (receiver === sender && time === lead) return;
      const apart = Math.abs(receiver - sender);
      powers[receiver] += value ** 2;
      if (apart === 0) isi = Math.max(isi, Math.abs(value));
      if (apart === 1 || apart === bands - 1) adjacentCrosstalk = Math.max(adjacentCrosstalk, Math.abs(value));
    });
  });
  return { isi, adjacentCrosstalk, sirDb: -10 * Math.log10(Math.max(LEAST_POWER, ...powers)) };
}

function checkPrototype(filter: FirInput, bands: number): ComplexTaps {
  const taps = complexTapsOf("prototype", filter);
  const { length } = taps.re;
  if (2 * length < bands || length > MAX_PROTOTYPE_LENGTH) {
    refuse("prototype", `from ${bands / 2} to ${MAX_PROTOTYPE_LENGTH} taps long`, length);
  }
  return Math.hypot(...taps.re, ...taps.im) > 0
    ? taps
    : refuse("prototype", "a filter with a tap that is not 0", taps.re);
}

/**
 * A transmultiplexer for real symbols on overlapping vestigial-sideband carriers, for `vsbMultiplex` and `vsbDemultiplex`.
 * Synthesis comes first, and the receiver keeps the real part: it is no bank for `dwt`.
 * @example vsbBank({ bands: 8, phase: "symmetric" }).report.sirDb // 39.78
 */
export function vsbBank(
  options: VsbBankOptions = {},
): Designed<BankDesign<{ re: number[]; im: number[] }>, VsbBankReport> {
  const bands = checkInteger("bands", options.bands ?? 8, { min: 4, max: 32 });
  if (bands % 2 !== 0) refuse("bands", "even, from 4 to 32", bands);
  const rolloff = checkNumber("rolloff", options.rolloff ?? 0.25, { min: 0.2, max: 1 });
  if (options.sampleRate !== undefined) checkDesignRate("prototype", options.prototype, 2 * nyquistOf(options));
  const designed = options.prototype === undefined ? nyquistFactor(options) : undefined;
  const given = checkPrototype(designed ?? (options.prototype as FirInput), bands);
  const stored = (taps: ComplexTaps): VsbBankReport["prototype"] =>
    taps.im.every((tap) => tap === 0) ? Array.from(taps.re) : storedComplex(taps);
  const prototype = withEnergy(given, 1);
  const filters = Array.from({ length: bands }, (_, k) => transmitFilter(prototype, bands, k));
  const report = {
    attenuationDb:
      -10 * Math.log10(Math.max(LEAST_POWER, stopbandPeakOf(prototype, (1 + rolloff) / bands) ** 2 / bands)),
    ...interferenceOf(carriersOf(prototype, bands), filters),
    prototype: stored(prototype),
  };
  const sampleRate = options.sampleRate ?? rateOfDesign(options.prototype);
  const params = designed?.params ?? { bands, rolloff, prototype: stored(given), sampleRate };
  return {
    kind: "bank",
    analysis: filters.map((taps) => ({ taps: storedComplex(conjugateReversal(taps)), origin: taps.re.length - 1 })),
    synthesis: filters.map((taps) => ({ taps: storedComplex(taps), origin: 0 })),
    decimation: filters.map(() => bands / 2),
    ...designRecord("vsb-bank", params, report, designed?.warnings),
  };
}
