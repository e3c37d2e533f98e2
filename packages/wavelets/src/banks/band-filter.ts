/** One checked 1-D filter of a bank. Tap j lies at time j - `origin`. */
export interface BandFilter {
  re: Float64Array;
  im?: Float64Array;
  origin: number;
  decimation: number;
}

/** The least common multiple of the decimations: the shift under which a bank repeats. */
export function periodOf(filters: readonly { decimation: number }[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return filters.reduce((period, { decimation }) => (period / divisor(period, decimation)) * decimation, 1);
}

/** The time of the centre of a filter's energy. */
export function centreOf({ re, im, origin }: BandFilter): number {
  let energy = 0;
  let moment = 0;
  re.forEach((tap, j) => {
    const square = tap ** 2 + (im?.[j] ?? 0) ** 2;
    energy += square;
    moment += square * (j - origin);
  });
  // Rounded, so that a symmetric filter gives its middle exactly.
  return energy === 0 ? 0 : Math.round((moment / energy) * 2 ** 30) / 2 ** 30;
}
