// The peaks of the error, found between grid points, and the choice of the next reference among them.
import type { Point, Problem } from "./problem.js";

type Probe = (band: number, angle: number) => Point;

/** Each gap between known points is divided, more finely if it is wider than a ripple should be. */
function samplesOver(problem: Problem, band: number, known: Point[], probe: Probe): Point[] {
  const [from, to] = problem.spans[band];
  const knots = known.filter((point) => point.band === band);
  if (knots.at(0)?.angle !== from) knots.unshift(probe(band, from));
  if (knots.at(-1)?.angle !== to) knots.push(probe(band, to));
  const spacing = Math.PI / Math.max(1.5 * problem.length, 256);
  const samples = [knots[0]];
  for (let i = 1; i < knots.length; i++) {
    const start = knots[i - 1].angle;
    const width = knots[i].angle - start;
    // Ripples crowd at the edges, and a peak may hide just inside one.
    const parts = Math.max(i <= 2 || i >= knots.length - 2 ? 12 : 4, Math.ceil(width / spacing));
    if (i === 1) samples.push(probe(band, start + (0.02 * width) / parts));
    for (let k = 1; k < parts; k++) samples.push(probe(band, start + (k * width) / parts));
    if (i === knots.length - 1) samples.push(probe(band, to - (0.02 * width) / parts));
    samples.push(knots[i]);
  }
  return samples;
}

/** Successive parabolas through three points, of which the middle is the highest. */
function climb(left: Point, top: Point, right: Point, probe: Probe): Point {
  const sign = Math.sign(top.error);
  for (let step = 0; step < 8; step++) {
    const [before, after] = [top.angle - left.angle, right.angle - top.angle];
    const rise = (sign * (top.error - left.error)) / before;
    const fall = (sign * (top.error - right.error)) / after;
    const shift = (rise * after - fall * before) / (2 * (rise + fall));
    const gain = (shift * shift * (rise + fall)) / (before + after);
    if (!(gain > (step === 0 ? 1e-12 : 1e-8) * Math.abs(top.error))) break;
    const trial = probe(top.band, top.angle + shift);
    if (sign * trial.error > sign * top.error) {
      if (shift > 0) left = top;
      else right = top;
      top = trial;
    } else if (shift > 0) right = trial;
    else left = trial;
  }
  return top;
}

/** Every local peak of the error's size, in rising order. `known` are points of the reference, with their errors. */
export function extremaOf(problem: Problem, known: Point[], errorAt: (point: Point) => number): Point[] {
  const probe: Probe = (band, angle) => {
    const point = problem.pointAt(band, angle);
    point.error = errorAt(point);
    return point;
  };
  const peaks: Point[] = [];
  for (let band = 0; band < problem.spans.length; band++) {
    const samples = samplesOver(problem, band, known, probe);
    samples.forEach((point, k) => {
      const [left, right] = [samples[Math.max(k - 1, 0)], samples[Math.min(k + 1, samples.length - 1)]];
      const sign = Math.sign(point.error);
      if (sign * left.error > sign * point.error || sign * right.error > sign * point.error) return;
      peaks.push(left === point || right === point ? point : climb(left, point, right, probe));
    });
  }
  return peaks.sort((a, b) => a.angle - b.angle);
}

/** The largest of each run of one sign, among the peaks that reach `least`. */
export function alternating(peaks: Point[], least: number): Point[] {
  const kept: Point[] = [];
  for (const peak of peaks) {
    if (!(Math.abs(peak.error) >= least)) continue;
    const last = kept.at(-1);
    if (!last || last.error > 0 !== peak.error > 0) kept.push(peak);
    else if (Math.abs(peak.error) > Math.abs(last.error)) kept[kept.length - 1] = peak;
  }
  return kept;
}

/** Drops the smallest peaks down to `count`, in ways that keep the signs alternating and the largest peak in. */
export function thinned(peaks: Point[], count: number): Point[] {
  const kept = [...peaks];
  const size = (i: number): number => Math.abs(kept[i].error);
  while (kept.length > count) {
    const last = kept.length - 1;
    const smallest = kept.reduce((low, _, i) => (size(i) < size(low) ? i : low), 0);
    if (kept.length === count + 1 || smallest === 0 || smallest === last)
      kept.splice(size(0) < size(last) ? 0 : last, 1);
    else kept.splice(size(smallest - 1) < size(smallest + 1) ? smallest - 1 : smallest, 2);
  }
  return kept;
}
