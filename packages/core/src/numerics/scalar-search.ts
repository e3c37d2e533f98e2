// Searches along one real variable.

/**
 * A zero of `f` between `low` and `high`, where its signs must differ. False position with the Illinois rule, and a
 * bisection at every third step so that no function can slow it much.
 */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 0): number {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  if (fa === 0) return a;
  if (!(Math.sign(fa) * fb <= 0)) throw new RangeError(`no sign change between ${low} and ${high}: ${fa} and ${fb}`);
  for (let step = 1; fb !== 0 && Math.abs(b - a) > tolerance; step++) {
    const middle = a + (b - a) / 2;
    if (middle === a || middle === b) break;
    const secant = b - (fb * (b - a)) / (fb - fa);
    const x = step % 3 !== 0 && secant > Math.min(a, b) && secant < Math.max(a, b) ? secant : middle;
    const fx = f(x);
    if (fx < 0 === fb < 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [x, fx];
  }
  return b;
}

const GOLDEN_STEP = 0.3819660112501051;

/**
 * A local minimum of `f` between `low` and `high`, by parabolas and golden sections (Brent, 1973). The ends themselves
 * are not tried. `tolerance` is in x.
 */
export function minimizeScalar(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance = 1e-8 * (high - low),
): { x: number; value: number } {
  let [a, b] = [low, high];
  const start = a + GOLDEN_STEP * (b - a);
  let best = { x: start, value: f(start) };
  let [second, third] = [best, best];
  let [step, earlierStep] = [0, 0];
  for (let iteration = 0; iteration < 500; iteration++) {
    const least = tolerance / 2 + Number.EPSILON * Math.abs(best.x);
    if (Math.max(best.x - a, b - best.x) <= 2 * least) break;
    const r = (best.x - second.x) * (best.value - third.value);
    const q = (best.x - third.x) * (best.value - second.value);
    const vertex = ((best.x - second.x) * r - (best.x - third.x) * q) / (2 * (q - r));
    const farEnd = (2 * best.x < a + b ? b : a) - best.x;
    if (Math.abs(vertex) < Math.abs(earlierStep) / 2 && best.x + vertex > a && best.x + vertex < b) {
      const nearEnd = Math.min(best.x + vertex - a, b - best.x - vertex) < 2 * least;
      [earlierStep, step] = [step, nearEnd ? Math.sign(farEnd) * least : vertex];
    } else [earlierStep, step] = [farEnd, GOLDEN_STEP * farEnd];
    const x = best.x + (Math.abs(step) >= least ? step : step < 0 ? -least : least);
    const trial = { x, value: f(x) };
    if (trial.value <= best.value) {
      if (x < best.x) b = best.x;
      else a = best.x;
      [third, second, best] = [second, best, trial];
      continue;
    }
    if (x < best.x) a = x;
    else b = x;
    if (trial.value <= second.value || second === best) [third, second] = [second, trial];
    else if (trial.value <= third.value || third === best || third === second) third = trial;
  }
  return best;
}
