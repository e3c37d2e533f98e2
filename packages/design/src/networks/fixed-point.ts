// Numbers whose denominator is a power of two.

/** A float's exponent reaches a little further than this, either way. */
const MOST_BITS = 1000;

/** numerator / 2^bits, for a quotient that a float can hold. */
export function fromDyadic(numerator: bigint, bits: number): number {
  if (bits <= MOST_BITS) return Number(numerator) / 2 ** bits;
  const size = Number((numerator < 0n ? -numerator : numerator) >> BigInt(bits - MOST_BITS)) / 2 ** MOST_BITS;
  return numerator < 0n && size > 0 ? -size : size;
}

/** The nearest multiple of 2^-bits, ties away from zero. */
export function roundToBits(value: number, bits: number): number {
  return (Math.sign(value) * Math.round(Math.abs(value) * 2 ** bits)) / 2 ** bits;
}

export function roundHalfToEven(value: number): number {
  // From 2^52 on floats are whole numbers, so the sum rounds as the hardware does.
  const whole = value < 0 ? -(2 ** 52) : 2 ** 52;
  return Math.abs(value) < 2 ** 52 ? value + whole - whole : value;
}
