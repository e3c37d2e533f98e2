// The Nyquist filter N(w) = 1 / M + 2 sum c[n] cos(n w), with c = 0 at the multiples of M, that lies between 0 and the
// least d on its stopband. The cosines that are left are no Chebyshev system, so the usual exchange by interpolation does
// not apply: each round solves a linear system, and a good first reference matters.
import { rfft } from "@subband/core";
import { nextPowerOfTwo, solveLinear } from "@subband/core/internal";

export interface NyquistShape {
  bands: number;
  overlap: number;
  rolloff: number;
}

export interface NyquistFilter {
  /** 1 / M, c[1], c[2], ... */
  lags: Float64Array;
  /** Where N is d, 0, d, 0, ... from the band's edge on, in radians. */
  reference: number[];
}

interface Extremum {
  angle: number;
  /** N - d / 2. */
  error: number;
}

const MAX_ROUNDS = 25;
const MAX_GRID = 2 ** 18;
/** What rounding leaves of N, whose terms add up to about 1. */
const ROUNDING = 2e-14;

const edgeOf = ({ bands, rolloff }: NyquistShape): number => ((1 + rolloff) * Math.PI) / bands;

/** N and its first two derivatives. */
function evaluate(lags: Float64Array, angle: number): [value: number, slope: number, bend: number] {
  let [value, slope, bend] = [0, 0, 0];
  for (let n = lags.length - 1; n > 0; n--) {
    const term = 2 * lags[n] * Math.cos(n * angle);
    value += term;
    slope -= 2 * n * lags[n] * Math.sin(n * angle);
    bend -= n * n * term;
  }
  return [value + lags[0], slope, bend];
}

/** The filter that is d, 0, d, ... on the reference. */
function levelled(
  { bands, overlap }: NyquistShape,
  reference: number[],
): { lags: Float64Array; level: number } | undefined {
  const lags = new Float64Array(bands * overlap).fill(1 / bands, 0, 1);
  const free = [...lags.keys()].filter((n) => n % bands !== 0);
  const solution = solveLinear(
    reference.map((angle, i) => [...free.map((n) => 2 * Math.cos(n * angle)), (i % 2) - 1]),
    reference.map(() => -1 / bands),
  );
  if (!solution) return undefined;
  free.forEach((n, i) => (lags[n] = solution[i]));
  return { lags, level: solution[free.length] };
}

/** Of N - level / 2 over the stopband, both ends included, and of each run of one sign the largest. */
function alternatingExtrema(lags: Float64Array, level: number, edge: number): Extremum[] {
  // A narrow stopband has its ripples closer together.
  const size = nextPowerOfTwo(Math.min(MAX_GRID, (64 * lags.length) / (1 - edge / Math.PI)));
  const step = (2 * Math.PI) / size;
  const grid = rfft(lags, { length: size }).re;
  const angles = [edge];
  for (let k = Math.ceil(edge / step); k < size / 2; k++) {
    if (grid[k] > grid[k - 1] === grid[k + 1] > grid[k]) continue;
    let angle = k * step;
    for (let round = 0, move = step; round < 8 && Math.abs(move) > 1e-6 * step; round++) {
      const [, slope, bend] = evaluate(lags, angle);
      move = Math.abs(slope) < step * Math.abs(bend) ? slope / bend : 0;
      angle -= move;
    }
    if (angle > edge && angle < Math.PI) angles.push(angle);
  }
  const extrema: Extremum[] = [];
  for (const angle of [...angles, Math.PI]) {
    const error = evaluate(lags, angle)[0] - level / 2;
    const previous = extrema.at(-1);
    if (!previous || previous.error > 0 !== error > 0) extrema.push({ angle, error });
    else if (Math.abs(error) > Math.abs(previous.error)) extrema[extrema.length - 1] = { angle, error };
  }
  return extrema;
}

/** Drops the weakest neighbours in pairs, or the last alone, so that the signs still alternate from the first. */
function strongest(extrema: Extremum[], count: number): Extremum[] {
  const kept = [...extrema];
  const pairSize = (i: number): number => Math.abs(kept[i].error - kept[i + 1].error);
  while (kept.length > count + 1) {
    let weakest = 1;
    for (let i = 2; i + 1 < kept.length; i++) if (pairSize(i) < pairSize(weakest)) weakest = i;
    kept.splice(weakest, 2);
  }
  return kept.slice(0, count);
}

function exchange(shape: NyquistShape, first: number[], onRound: (round: number) => void): NyquistFilter | undefined {
  let [reference, previous] = [first, Infinity];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    onRound(round);
    const solved = levelled(shape, reference);
    if (!solved) return undefined;
    const { lags, level } = solved;
    const extrema = alternatingExtrema(lags, level, edgeOf(shape));
    if (extrema.length < reference.length) return undefined;
    reference = strongest(extrema, reference.length).map(({ angle }) => angle);
    const excess = Math.max(...extrema.map(({ error }) => Math.abs(error))) - level / 2;
    // A ripple near rounding gets one round more, which still sharpens its zeros.
    if (level > ROUNDING && (excess <= 1e-10 * level || Math.max(excess, previous) <= ROUNDING))
      return { lags, reference };
    previous = excess;
  }
  return undefined;
}

/** Halfway between even steps and those of a Chebyshev polynomial in cos w. */
function plainReference(shape: NyquistShape): number[] {
  const edge = edgeOf(shape);
  const last = (shape.bands - 1) * shape.overlap;
  return Array.from({ length: last + 1 }, (_, i) => {
    const crowded = 2 * Math.acos(Math.cos(edge / 2) * Math.cos((Math.PI * i) / (2 * last)));
    return (edge + ((Math.PI - edge) * i) / last + crowded) / 2;
  });
}

/**
 * From the solution for fewer bands. Counted in ripples of pi / length, point i lies at i plus an offset that falls from
 * (1 + rolloff) overlap at the edge to overlap at pi, and does so in much the same way for any number of bands.
 */
function stretchedReference({ bands, overlap }: NyquistShape, known: NyquistFilter): number[] {
  return Array.from({ length: (bands - 1) * overlap + 1 }, (_, i) => {
    const place = i < known.reference.length ? (known.reference[i] * known.lags.length) / Math.PI : i + overlap;
    return (Math.PI * place) / (bands * overlap);
  });
}

/** Undefined if the exchange does not settle. */
export function nyquistFilter(shape: NyquistShape, onProgress: (fraction: number) => void): NyquistFilter | undefined {
  const onRound = (round: number): void => onProgress(0.1 + 0.9 * (1 - 0.75 ** round));
  const fewer = { ...shape, bands: 2 * Math.ceil(shape.bands / 4) };
  const known = shape.bands > 4 ? nyquistFilter(fewer, (done) => onProgress(0.1 * done)) : undefined;
  return (
    (known && exchange(shape, stretchedReference(shape, known), onRound)) ??
    exchange(shape, plainReference(shape), onRound)
  );
}
