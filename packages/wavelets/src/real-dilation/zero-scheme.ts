// The paper's algorithm: the exact dilation, zeros outside the signal, and kernels interpolated from tables.
import { ParameterError } from "@subband/core";
import { kernelTables, supportOf, TABLE_DENSITY } from "./kernel-tables.js";
import { shiftAt, type Grid, type Scheme } from "./scheme.js";

/** Values from index `first` on. */
interface Run {
  first: number;
  values: Float64Array;
}

/** Coarse value p takes the kernel about the position p step + offset of the fine values. */
interface Stage {
  table: Float64Array[];
  step: number;
  offset: number;
  /** Whether each product has the sign (-1)^(p + k). */
  alternate?: boolean;
}

/** Past this spacing, times are no longer exact to a sample. */
const MAX_STEP = 2 ** 52;

/** Fills `coarse` from `fine`; or adds the transpose to `fine`. */
function apply({ first, values }: Run, coarse: Run, { table, step, offset, alternate }: Stage, back: boolean): void {
  const flip = alternate ? -1 : 1;
  for (let i = 0; i < coarse.values.length; i++) {
    const p = coarse.first + i;
    const centre = p * step + offset;
    const given = coarse.values[i];
    let sum = 0;
    // On either side of the centre, all samples fall between the same two rows of the table.
    for (let direction = -1; direction <= 1; direction += 2) {
      const nearest = Math.floor(centre) + Number(direction > 0);
      const position = Math.abs(nearest - centre) * TABLE_DENSITY;
      const row = Math.min(Math.floor(position), TABLE_DENSITY - 1);
      const [lower, upper, fraction] = [table[row], table[row + 1], position - row];
      const start = (nearest - first) | 0;
      const from = Math.max(0, direction > 0 ? -start : start - values.length + 1);
      const to = Math.min(lower.length, direction > 0 ? values.length - start : start + 1);
      let sign = (p + nearest + from) % 2 === 0 ? 1 : flip;
      for (let j = from, k = start + direction * from; j < to; j++, k += direction, sign *= flip) {
        const weight = sign * (lower[j] + fraction * (upper[j] - lower[j]));
        if (back) values[k] += weight * given;
        else sum += weight * values[k];
      }
    }
    if (!back) coarse.values[i] = sum;
  }
}

export function zeroScheme(length: number, a: number, levels: number): Scheme {
  if (a ** levels > MAX_STEP) {
    const most = Math.floor(Math.log2(MAX_STEP) / Math.log2(a));
    throw new ParameterError("levels", `levels must be at most ${most} at the dilation ${a}, got ${levels}`);
  }
  const gridOf = (level: number, step: number): Grid & { first: number } => {
    const margin = supportOf(a) * a ** Math.max(level - 1, 0);
    const first = Math.floor(-margin / step);
    return { first, count: Math.ceil((length - 1 + margin) / step) - first + 1, offset: first * step, step };
  };
  const lows = Array.from({ length: levels + 1 }, (_, level) => gridOf(level, a ** level));
  const highs = lows.slice(1).map(({ step }, i) => gridOf(i + 1, step / (a - 1)));
  const runOf = ({ first, count }: { first: number; count: number }, values?: ArrayLike<number>): Run => ({
    first,
    values: values ? new Float64Array(values) : new Float64Array(count),
  });
  const signal = { first: 0, count: length };
  const stagesOf = (s: number): Record<"low" | "high" | "start", Stage> => {
    const { lowpass, highpass, scaling } = kernelTables(a);
    return {
      low: { table: lowpass, step: a, offset: a * (0.5 - s) - s },
      high: { table: highpass, step: a / (a - 1), offset: -s, alternate: true },
      start: { table: scaling, step: 1, offset: s },
    };
  };
  return {
    details: highs,
    approx: lows[levels],
    angle: (level, index) => Math.PI * (((highs[level].first + index) / (a - 1)) % 2),
    analyze(x, shift, prefilter) {
      let fine = runOf(signal, x);
      const through = (grid: (typeof lows)[number], stage: Stage): Run => {
        const coarse = runOf(grid);
        apply(fine, coarse, stage, false);
        return coarse;
      };
      if (prefilter) fine = through(lows[0], stagesOf(shift).start);
      const details = highs.map((grid, level) => {
        const { low, high } = stagesOf(shiftAt(shift, level));
        const { values } = through(grid, high);
        fine = through(lows[level + 1], low);
        return values;
      });
      return { details, approx: fine.values };
    },
    synthesize({ details, approx }, shift, prefilter) {
      const finest = details.reduceRight(
        (coarse: Run, detail, level) => {
          const { low, high } = stagesOf(shiftAt(shift, level));
          const fine = runOf(level === 0 && !prefilter ? signal : lows[level]);
          apply(fine, coarse, low, true);
          apply(fine, runOf(highs[level], detail), high, true);
          return fine;
        },
        runOf(lows[levels], approx),
      );
      if (!prefilter) return finest.values;
      const x = runOf(signal);
      apply(x, finest, stagesOf(shift).start, true);
      return x.values;
    },
  };
}
