// What the banks of Nomura, Morikawa and Yamane share: their two objectives, and their report.
import type { BankDesign, Designed } from "@subband/core";
import { checkChoice, checkList, designRecord, isList, refuse } from "@subband/core/internal";
import { paraunitaryBank } from "../banks/build-bank.js";
import { resolveBank } from "../banks/resolve-bank.js";
import { cellArea, frequencyCells } from "../measures/cell-area.js";
import { codingGain } from "../measures/coding-gain.js";
import { sumOf, timeMoments } from "../measures/short-filters.js";
import { checkRho } from "../measures/source-model.js";
import { meanFrequency, meanSquareFrequency, spectralForms } from "../measures/spectral-forms.js";

export const BANK_OBJECTIVES = ["cell-area", "coding-gain"] as const;

export interface CompactBankOptions {
  /** The least total cell area (the default), or the greatest coding gain. */
  objective?: (typeof BANK_OBJECTIVES)[number];
  /** The correlation of neighbouring samples for the coding gain, between 0 and 1. Default 0.95. */
  rho?: number;
  /** The structure's own parameters, as `report.structure` gives them. They fix the sizes, and no search is made. */
  coefficients?: readonly ArrayLike<number>[];
}

export interface CompactBankReport<Structure> {
  /** The sum of `areas`. */
  cellArea: number;
  areas: number[];
  codingGain: number;
  /** The largest sum of the taps of a band other than 0. */
  dcLeakage: number;
  /** The largest error when a unit impulse goes through the bank and back. */
  reconstructionError: number;
  structure: Structure;
}

export type CompactBank<Structure> = Designed<BankDesign<number[]>, CompactBankReport<Structure>>;

export type Goal = Required<Omit<CompactBankOptions, "coefficients">>;

/** A cost of all the filters, with its gradient by the taps of each. */
export type BankCost = (filters: Float64Array[]) => { value: number; gradients: Float64Array[] };

export function checkGoal({ objective = "cell-area", rho }: CompactBankOptions): Goal {
  return { objective: checkChoice("objective", objective, BANK_OBJECTIVES), rho: checkRho(rho) };
}

/** 1 to `most` rows, each of `min` to `max` numbers. */
export function checkCoefficients(given: unknown, most: number, [min, max]: [number, number]): number[][] {
  if (!isList(given) || given.length < 1 || given.length > most)
    refuse("coefficients", `a list of 1 to ${most} lists`, given);
  return Array.from(given, (row, i) =>
    isList(row) && row.length >= min && row.length <= max
      ? checkList(`coefficients[${i}]`, row)
      : refuse(`coefficients[${i}]`, `a list of ${min} to ${max} numbers`, row),
  );
}

/** The total cell area, or the mean logarithm of the bands' variances. Both take each filter at unit energy. */
export function bankCost({ objective, rho }: Goal, bands: number, length: number): BankCost {
  const weights = objective === "cell-area" ? [meanFrequency, meanSquareFrequency] : [(lag: number) => rho ** lag];
  const measures = Array.from({ length: bands }, () => spectralForms(length, weights));
  return (filters) => {
    const forms = filters.map((f, band) => measures[band](f));
    if (objective === "coding-gain") {
      return {
        value: sumOf(forms.map(({ values }) => Math.log(values[0]))) / bands,
        gradients: forms.map(({ values, gradient }) => gradient([1 / (bands * values[0])])),
      };
    }
    let value = 0;
    const gradients = frequencyCells(forms.map(({ values }) => values)).map((cell, band) => {
      const f = filters[band];
      const { energy, centroid, variance } = timeMoments(f);
      const area = Math.sqrt(variance * cell.variance);
      value += area;
      const gradient = forms[band].gradient([(-area * cell.center) / cell.variance, area / (2 * cell.variance)]);
      const byTime = area / (variance * energy);
      for (let n = 0; n < f.length; n++) gradient[n] += byTime * f[n] * ((n - centroid) * (n - centroid) - variance);
      return gradient;
    });
    return { value, gradients };
  };
}

/** The bank of these analysis filters and their reverses, measured. */
export function compactBank<Structure>(
  method: string,
  params: Goal & Record<string, unknown>,
  { filters, structure, warnings }: { filters: Float64Array[]; structure: Structure; warnings?: string[] },
): CompactBank<Structure> {
  const bank = paraunitaryBank(filters);
  const cells = cellArea({ bank });
  const report = {
    cellArea: cells.cellArea,
    areas: Array.from(cells.areas),
    codingGain: codingGain({ bank, rho: params.rho, onWarning: () => undefined }).codingGain,
    dcLeakage: Math.max(...filters.slice(1).map((f) => Math.abs(sumOf(f)))),
    reconstructionError: resolveBank(bank).reconstructionError,
    structure,
  };
  return { ...bank, ...designRecord(method, params, report, warnings) };
}
