// Filip (2016) starts the exchange from points that interpolate well. These are weighted Leja points: each is where
// the weight times the product of the distances to those before it is largest. They share themselves out among the
// bands nearly as the optimum does, at any length, so the first error is never lost in rounding.
import type { Point, Problem } from "./problem.js";

/** `count` points in rising order, or undefined if the bands have no room for so many. */
export function firstReference({ spans, pointAt }: Problem, count: number): Point[] | undefined {
  const total = spans.reduce((sum, [from, to]) => sum + to - from, 0);
  const mesh = spans.flatMap(([from, to], band) => {
    const steps = to > from ? Math.ceil(8 * count * ((to - from) / total) + Math.min(2 * count, 64)) : 0;
    return Array.from({ length: steps + 1 }, (_, k) =>
      pointAt(band, k === steps ? to : from + (to - from) * Math.sin((Math.PI * k) / (2 * steps)) ** 2),
    );
  });
  const x = Float64Array.from(mesh, (point) => point.x);
  const scores = Float64Array.from(mesh, (point) => point.weight);
  const chosen: number[] = [];
  let best = scores.reduce((top, score, i) => (score > scores[top] ? i : top), 0);
  while (chosen.length < count) {
    if (!(scores[best] > 0)) return undefined;
    chosen.push(best);
    const newest = x[best];
    const scale = 1 / scores[best];
    for (let i = 0, top = 0; i < x.length; i++) {
      const score = scores[i] * scale * Math.abs(x[i] - newest);
      scores[i] = score;
      if (score <= top) continue;
      top = score;
      best = i;
    }
  }
  return chosen.map((i) => mesh[i]).sort((a, b) => a.angle - b.angle);
}
