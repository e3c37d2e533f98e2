export function nextPowerOfTwo(n: number): number {
  let power = 1;
  while (power < n) power *= 2;
  return power;
}

/** Whether 2, 3 and 5 are the only prime factors of `n`. */
export function isSmooth(n: number): boolean {
  let rest = n;
  for (const prime of [2, 3, 5]) while (rest > 1 && rest % prime === 0) rest /= prime;
  return rest === 1;
}

/** The least length from `n` on at which complex and real transforms both run at full speed. */
export function nextFastLength(n: number): number {
  let best = Infinity;
  for (let fives = 32; fives < 5 * Math.max(n, 32); fives *= 5) {
    for (let base = fives; base < best; base *= 3) best = Math.min(best, base * nextPowerOfTwo(n / base));
  }
  return best;
}
