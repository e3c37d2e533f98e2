import { checkNumber } from "../errors/checks.js";
import { ParameterError } from "../errors/errors.js";
import type { DesignRecord, Report } from "./types.js";

export interface RateOptions {
  /** In Hz, and the unit of every frequency given with it. Without it frequencies are normalised: 1 is Nyquist. */
  sampleRate?: number;
}

/** Half the sample rate; 1 if there is none. */
export function nyquistOf({ sampleRate }: RateOptions): number {
  return sampleRate === undefined ? 1 : checkNumber("sampleRate", sampleRate, { above: 0 }) / 2;
}

/** The fields to spread into every design. `params` are the options as used, defaults filled in. */
export function designRecord<R extends Report>(
  method: string,
  params: RateOptions & Record<string, unknown>,
  report: R,
  warnings: string[] = [],
): Required<DesignRecord<R>> {
  const recorded = Object.entries(params).filter(([, value]) => value !== undefined && typeof value !== "function");
  return {
    method,
    params: Object.fromEntries(recorded),
    sampleRate: 2 * nyquistOf(params),
    normalized: params.sampleRate === undefined,
    report,
    warnings,
  };
}

/** The rate in Hz that a design was made for; undefined if it is normalised or is a bare list or name. */
export function rateOfDesign(design: unknown): number | undefined {
  if (typeof design !== "object" || design === null) return undefined;
  const { sampleRate, normalized } = design as DesignRecord;
  return normalized ? undefined : sampleRate;
}

/** Refuses to run a design at a rate other than its own. `runRate` is undefined for a signal of unknown rate. */
export function checkDesignRate(name: string, design: unknown, runRate: number | undefined): void {
  const designRate = rateOfDesign(design);
  if (runRate === undefined || designRate === undefined) return;
  if (Math.abs(designRate - runRate) <= 1e-9 * runRate) return;
  throw new ParameterError(
    name,
    `${name} was designed for ${designRate} Hz but would run at ${runRate} Hz; design it with sampleRate ${runRate}`,
  );
}
