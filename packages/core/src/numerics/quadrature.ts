export interface QuadratureNode {
  x: number;
  weight: number;
}

/** The Gauss-Legendre rule of `count` points on -1 to 1, by Newton's method on the Legendre recurrence. */
export function gaussLegendre(count: number): QuadratureNode[] {
  return Array.from({ length: count }, (_, k) => {
    let x = -Math.cos((Math.PI * (k + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let [before, value] = [1, x];
      for (let n = 2; n <= count; n++) [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
      slope = (count * (before - x * value)) / (1 - x * x);
      x -= value / slope;
    }
    return { x, weight: 2 / ((1 - x * x) * slope * slope) };
  });
}

/** A rule on `from` to `to` that integrates cos(k x), times a low polynomial, to rounding for any k up to `highest`. */
export function oscillatoryRule(from: number, to: number, highest: number): QuadratureNode[] {
  const panels = Math.max(1, Math.ceil((highest * (to - from)) / 128));
  const half = (to - from) / (2 * panels);
  const rule = gaussLegendre(Math.ceil(16 + 0.75 * highest * half));
  return Array.from({ length: panels }, (_, panel) =>
    rule.map(({ x, weight }) => ({ x: from + half * (2 * panel + 1 + x), weight: half * weight })),
  ).flat();
}
