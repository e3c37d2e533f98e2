export function nextPowerOfTwo(n: number): number {
  let power = 1;
  while (power < n) power *= 2;
  return power;
}

/** Whether 2, 3 and 5 are the only prime factors of `n`, which is below 2^31. */
export function isSmooth(n: number): boolean {
  let rest = n / (n & -n);
  while (rest % 3 === 0) rest /= 3;
  while (rest % 5 === 0) rest /= 5;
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
