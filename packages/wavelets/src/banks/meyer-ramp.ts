/** Meyer's smooth step from 0 at x <= 0 to 1 at x >= 1, with nu(x) + nu(1 - x) = 1. */
function step(x: number): number {
  if (x > 0.5) return 1 - step(1 - x);
  return x <= 0 ? 0 : x * x * x * x * (35 + x * (-84 + x * (70 - 20 * x)));
}

/** Rises from exactly 0 at x <= 0 to 1 at x >= 1. The squares of its values at x and 1 - x sum to 1. */
export function meyerRamp(x: number): number {
  return x >= 1 ? 1 : Math.sin((Math.PI / 2) * step(x));
}
