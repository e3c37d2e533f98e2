import { DataError } from "@subband/core";

/** The most bytes read or unpacked in one piece. Streamed formats have no limit. */
export const MAX_BYTES = 4_000_000_000;
export const MAX_TEXT_BYTES = 500_000_000;
export const MAX_TEXT_LINES = 100_000_000;
export const MAX_PIXELS = 250_000_000;
export const MAX_CHANNELS = 65535;
/** The most samples that a compressed record, or the filling of gaps, may expand to in memory. */
export const MAX_SAMPLES = 1_000_000_000;

export function checkLimit(what: string, amount: number, limit: number, unit = "bytes"): void {
  if (amount > limit) throw new DataError(`${what} is ${amount} ${unit}; the limit is ${limit}`);
}

/** Refuses a file, naming the field and where it lies. */
export function damaged(field: string, offset: number, problem: string): never {
  throw new DataError(`${field} at byte ${offset} ${problem}`);
}
