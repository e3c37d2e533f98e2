// The statistics of the signal that a bank is measured on, or designed for.
import { ParameterError } from "@subband/core";
import { checkList, checkNumber, refuse, solvePositiveDefinite } from "@subband/core/internal";

const DEFAULT_RHO = 0.95;

export interface SourceOptions {
  /** The correlation of neighbours in a first-order autoregressive source, r[k] = rho^|k|. Default 0.95. */
  rho?: number;
  /** r[0], r[1], ... of your own signal, in any scale. It takes the place of `rho`. */
  autocorrelation?: ArrayLike<number>;
}

export function checkRho(rho: unknown = DEFAULT_RHO, above = 0): number {
  return checkNumber("rho", rho, { above, below: 1 });
}

/** The first `count` lags of a given autocorrelation, divided by the first. */
export function checkLags(autocorrelation: ArrayLike<number>, count: number): Float64Array {
  const lags = checkList("autocorrelation", autocorrelation);
  if (lags.length < count) {
    const message = `autocorrelation must have at least ${count} lags for these filters, got ${lags.length}`;
    throw new ParameterError("autocorrelation", message);
  }
  if (!(lags[0] > 0) || lags.some((lag) => Math.abs(lag) > lags[0])) {
    refuse("autocorrelation", "a list that starts at lag 0, with its largest value", lags);
  }
  return Float64Array.from(lags.slice(0, count), (lag) => lag / lags[0]);
}

/** r[0] = 1 to r[count - 1], positive definite. */
export function sourceLags({ rho, autocorrelation }: SourceOptions, count: number, leastRho = 0): Float64Array {
  const ratio = checkRho(rho, leastRho);
  if (autocorrelation === undefined) return Float64Array.from({ length: count }, (_, k) => ratio ** k);
  const r = checkLags(autocorrelation, count);
  const toeplitz = Array.from(r, (_, i) => r.map((__, j) => r[Math.abs(i - j)]));
  return solvePositiveDefinite(toeplitz, r) ? r : refuse("autocorrelation", "positive definite", autocorrelation);
}
