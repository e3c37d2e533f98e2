import { refuse } from "@subband/core/internal";

/** One of min, min + 2, ..., max. */
export function checkParity(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && value >= min && value <= max && (value - min) % 2 === 0) return value;
  return refuse(name, `an ${min % 2 === 0 ? "even" : "odd"} integer from ${min} to ${max}`, value);
}
