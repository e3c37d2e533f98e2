// Meyer's lowpass is 1 up to pi / 3, cos(pi / 2 v(3 w / pi - 1)) up to 2 pi / 3, and 0 beyond.
// Daubechies (1992), "Ten Lectures on Wavelets", sections 4.2.1 and 5.2.

const HALF_LENGTH = 30;
const POINTS = 8192;

/** @type {(w: number) => number} */
function response(w) {
  const x = Math.min(1, Math.max(0, (3 * w) / Math.PI - 1));
  return Math.cos((Math.PI / 2) * x ** 4 * (35 - 84 * x + 70 * x ** 2 - 20 * x ** 3));
}

/** The middle 61 taps, scaled to a sum of sqrt(2). @type {() => number[]} */
export function discreteMeyer() {
  const taps = Array.from({ length: 2 * HALF_LENGTH + 1 }, (_, n) => {
    let sum = 0;
    for (let k = 0; k < POINTS; k++) {
      const w = (Math.PI * (k + 0.5)) / POINTS;
      sum += response(w) * Math.cos(w * (n - HALF_LENGTH));
    }
    return sum;
  });
  const total = taps.reduce((a, b) => a + b);
  return taps.map((tap) => (Math.SQRT2 * tap) / total);
}
