import type { WarningOptions } from "@subband/core";

export const EXPORT_FORMATS = ["json", "csv", "python", "pywt", "matlab", "typescript", "c", "cmsis", "coe"] as const;
export const NUMBER_TYPES = ["double", "float", "q15", "q31"] as const;

/** The comment by which a .coe file records the scale of integer taps. */
export const FRACTION_BITS = "Fraction bits:";

export type ExportFormat = (typeof EXPORT_FORMATS)[number];
export type NumberType = (typeof NUMBER_TYPES)[number];

export interface ExportOptions extends WarningOptions {
  /** Default: "json". */
  format?: ExportFormat;
  /** Starts each identifier. C and TypeScript default to the design's method; Python and MATLAB to none. */
  name?: string;
  /** For c, cmsis and coe. Default: double, and float for cmsis. */
  numberType?: NumberType;
}
