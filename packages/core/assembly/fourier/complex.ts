// Complex arithmetic on vectors. An element is 32 bytes: a vector of real parts, then one of imaginary parts.

export function add<T>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

export function sub<T>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

export function mul<T>(a: v128, b: v128): v128 {
  return v128.mul<T>(a, b);
}

export function splat<T>(value: f64): v128 {
  return v128.splat<T>(<T>value);
}

/** a b + c d */
export function sumOfProducts<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.add<T>(v128.mul<T>(a, b), v128.mul<T>(c, d));
}

/** a b - c d */
export function differenceOfProducts<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.sub<T>(v128.mul<T>(a, b), v128.mul<T>(c, d));
}

/** The real part, in all lanes, of entry `index` in a table of complex scalars. */
export function realAt<T>(table: usize, index: usize): v128 {
  return v128.load_splat<T>(table + 2 * index * sizeof<T>());
}

export function imaginaryAt<T>(table: usize, index: usize): v128 {
  return v128.load_splat<T>(table + (2 * index + 1) * sizeof<T>());
}

export function put(to: usize, re: v128, im: v128): void {
  v128.store(to, re);
  v128.store(to, im, 16);
}

/** Stores (re + j im)(wr + j wi). */
export function putProduct<T>(to: usize, re: v128, im: v128, wr: v128, wi: v128): void {
  v128.store(to, v128.sub<T>(v128.mul<T>(re, wr), v128.mul<T>(im, wi)));
  v128.store(to, v128.add<T>(v128.mul<T>(re, wi), v128.mul<T>(im, wr)), 16);
}

/** The lanes of the first halves of `a` and `b`, in turn. */
export function zipLow<T>(a: v128, b: v128): v128 {
  return sizeof<T>() == 8 ? v128.shuffle<f64>(a, b, 0, 2) : v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

export function zipHigh<T>(a: v128, b: v128): v128 {
  return sizeof<T>() == 8 ? v128.shuffle<f64>(a, b, 1, 3) : v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

export function reverse<T>(a: v128): v128 {
  return sizeof<T>() == 8 ? v128.shuffle<f32>(a, a, 2, 3, 0, 1) : v128.shuffle<f32>(a, a, 3, 2, 1, 0);
}
