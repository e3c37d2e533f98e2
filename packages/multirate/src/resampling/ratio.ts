/** A quotient of two integers, each below 2^52. */
export interface Ratio {
  numerator: number;
  denominator: number;
}

/**
 * The simplest fraction that equals a / b to within rounding: 0.3 / 0.1 is 3, and integers below 10^7 keep their exact
 * ratio. Euclid's algorithm is run on the two numbers themselves, since `%` makes no rounding error.
 */
export function ratioOf(a: number, b: number): Ratio {
  let [numerator, denominator, earlierNumerator, earlierDenominator] = [1, 0, 0, 1];
  for (let [dividend, divisor] = [a, b]; ; [dividend, divisor] = [divisor, dividend % divisor]) {
    const term = Math.round((dividend - (dividend % divisor)) / divisor);
    [numerator, earlierNumerator] = [term * numerator + earlierNumerator, numerator];
    [denominator, earlierDenominator] = [term * denominator + earlierDenominator, denominator];
    if (Math.abs(numerator / denominator - a / b) <= 2 * Number.EPSILON * (a / b)) return { numerator, denominator };
  }
}

/** count times the ratio, as a whole part and a remainder over the denominator. Exact at any size. */
export function times(count: number, { numerator, denominator }: Ratio): { whole: number; remainder: number } {
  const product = BigInt(count) * BigInt(numerator);
  return { whole: Number(product / BigInt(denominator)), remainder: Number(product % BigInt(denominator)) };
}

export function timesRoundedUp(count: number, ratio: Ratio): number {
  const { whole, remainder } = times(count, ratio);
  return whole + Math.sign(remainder);
}
