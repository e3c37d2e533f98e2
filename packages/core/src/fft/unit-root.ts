/**
 * Writes exp(-2 pi j k / n), for integers k >= 0 and n, to `re[at]` and `im[at]`. The angle is reduced in integers to
 * an eighth of a turn, so that each part is good to an ulp, and exact on the axes.
 */
export function writeUnitRoot(k: number, n: number, re: Writable, im: Writable, at: number): void {
  const quarters = Math.round((4 * k) / n);
  const angle = (Math.PI * (4 * k - quarters * n)) / (2 * n);
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const sign = quarters & 2 ? -1 : 1;
  re[at] = sign * (quarters & 1 ? -sin : cos);
  im[at] = -sign * (quarters & 1 ? cos : sin);
}

type Writable = Float32Array | Float64Array;
