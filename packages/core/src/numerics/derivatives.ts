// How functions are handed to the optimisers, and central differences for those without exact derivatives.

/** Returns the value at `x` and writes the derivatives into `gradient`, which arrives full of zeros. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

/** Several functions of one vector: residuals, equations or constraints. */
export interface VectorFunction {
  values: (x: Float64Array) => ArrayLike<number>;
  /** One row of derivatives for each value. Without it, central differences serve. */
  jacobian?: (x: Float64Array) => ArrayLike<number>[];
}

/** About the cube root of the rounding unit, which balances truncation against rounding. */
const STEP = 6e-6;

export function jacobianOf(
  { values, jacobian }: VectorFunction,
  x: Float64Array,
  relativeStep = STEP,
): ArrayLike<number>[] {
  if (jacobian) return jacobian(x);
  if (x.length === 0) return Array.from(values(x), () => []);
  const columns = Array.from(x, (value, i) => {
    const step = relativeStep * Math.max(1, Math.abs(value));
    const [above, below] = [values(x.with(i, value + step)), values(x.with(i, value - step))];
    return Array.from(above, (high, k) => (high - below[k]) / (2 * step));
  });
  return columns[0].map((_, k) => columns.map((column) => column[k]));
}

/**
 * An objective whose gradient is good to about 1e-10, at the price of two more values for each unknown. A function
 * that has fewer good digits needs a wider `step`.
 */
export function withNumericGradient(f: (x: Float64Array) => number, step = STEP): Objective {
  return (x, gradient) => {
    gradient.set(jacobianOf({ values: (point) => [f(point)] }, x, step)[0]);
    return f(x);
  };
}

export interface Point {
  x: Float64Array;
  value: number;
  gradient: Float64Array;
}

export function evaluateAt(objective: Objective, x: Float64Array): Point {
  const gradient = new Float64Array(x.length);
  return { x, value: objective(x, gradient), gradient };
}
