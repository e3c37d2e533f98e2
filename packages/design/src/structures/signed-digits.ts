// Numbers as sums of a few signed powers of two, which need shifts and adders but no multiplier.

export interface SignedDigit {
  sign: 1 | -1;
  power: number;
}

/** An integer's canonical form (Reitwiesner, 1960): the fewest digits, no two adjacent, the highest first. */
export function signedDigitsOf(integer: number | bigint): SignedDigit[] {
  const digits: SignedDigit[] = [];
  for (let rest = BigInt(integer), power = 0; rest !== 0n; rest /= 2n, power++) {
    if (rest % 2n === 0n) continue;
    const sign = (rest & 3n) === 1n ? 1 : -1;
    digits.unshift({ sign, power });
    rest -= BigInt(sign);
  }
  return digits;
}

/**
 * The nearest integer that is a sum of at most `digits` signed powers of two. Taking the nearest power each time finds
 * it. For `f` fraction bits, scale by 2^f first. A value and its negative round alike.
 */
export function roundToSignedDigits(value: number, digits: number): number {
  let sum = 0;
  for (let used = 0; used < digits && Math.abs(value - sum) > 0.5; used++) {
    const rest = value - sum;
    const below = 2 ** Math.max(0, Math.floor(Math.log2(Math.abs(rest))));
    sum += Math.sign(rest) * (Math.abs(rest) > 1.5 * below ? 2 * below : below);
  }
  return sum;
}
