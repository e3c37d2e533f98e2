// Overlap-save on 2 L real blocks at once: one in each lane of the real parts, and one in each of the imaginary parts.
import { zipHigh, zipLow } from "./complex";

function transposeTwo(from: usize, fromStep: usize, to: usize, toStep: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStep);
  v128.store(to, zipLow<f64>(a, b));
  v128.store(to + toStep, zipHigh<f64>(a, b));
}

/** Transposes `count` squares of L x L values. Rows are a step apart, and squares a stride. */
function transpose<T>(
  from: usize,
  fromStep: usize,
  fromStride: usize,
  to: usize,
  toStep: usize,
  toStride: usize,
  count: usize,
): void {
  for (const end = from + count * fromStride; from < end; from += fromStride, to += toStride) {
    if (sizeof<T>() == 8) {
      transposeTwo(from, fromStep, to, toStep);
      continue;
    }
    const a = v128.load(from);
    const b = v128.load(from + fromStep);
    const c = v128.load(from + 2 * fromStep);
    const d = v128.load(from + 3 * fromStep);
    const abLow = zipLow<T>(a, b);
    const cdLow = zipLow<T>(c, d);
    const abHigh = zipHigh<T>(a, b);
    const cdHigh = zipHigh<T>(c, d);
    v128.store(to, zipLow<f64>(abLow, cdLow));
    v128.store(to + toStep, zipHigh<f64>(abLow, cdLow));
    v128.store(to + 2 * toStep, zipLow<f64>(abHigh, cdHigh));
    v128.store(to + 3 * toStep, zipHigh<f64>(abHigh, cdHigh));
  }
}

/** Blocks of `bytes`, which start `hopBytes` apart, as elements. */
export function gather<T>(samples: usize, hopBytes: usize, bytes: usize, data: usize): void {
  const lanes: usize = 16 / sizeof<T>();
  transpose<T>(samples, hopBytes, 16, data, 32, 32 * lanes, bytes / 16);
  transpose<T>(samples + lanes * hopBytes, hopBytes, 16, data + 16, 32, 32 * lanes, bytes / 16);
}

/** `hopBytes` of each block, end to end. */
export function scatter<T>(data: usize, hopBytes: usize, samples: usize): void {
  const lanes: usize = 16 / sizeof<T>();
  transpose<T>(data, 32, 32 * lanes, samples, hopBytes, 16, hopBytes / 16);
  transpose<T>(data + 16, 32, 32 * lanes, samples + lanes * hopBytes, hopBytes, 16, hopBytes / 16);
}
