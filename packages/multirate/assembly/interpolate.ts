// Band-limited interpolation between samples, AssemblyScript. Each output is a dot product of `spanBytes` of weights
// with as many adjacent samples.

function addProduct<T>(sum: v128, weights: v128, samples: usize): v128 {
  return v128.add<T>(sum, v128.mul<T>(weights, v128.load(samples)));
}

/** The sums of adjacent lanes: those of `a`, then those of `b`. */
function addPairs<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() == 8) return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
  return f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
}

/**
 * For positions that repeat. The table, from address 0, holds one period in groups of four outputs: their four byte
 * offsets into the samples, then their weights, a vector of each in turn. Each period moves the samples on by `advance`.
 */
function periodic<T>(
  group: usize,
  tableEnd: usize,
  spanBytes: usize,
  samples: usize,
  advance: usize,
  out: usize,
  end: usize,
): void {
  for (; out < end; out += 4 * sizeof<T>()) {
    const a = samples + load<u32>(group);
    const b = samples + load<u32>(group, 4);
    const c = samples + load<u32>(group, 8);
    const d = samples + load<u32>(group, 12);
    let y0 = v128.mul<T>(v128.load(group, 16), v128.load(a));
    let y1 = v128.mul<T>(v128.load(group, 32), v128.load(b));
    let y2 = v128.mul<T>(v128.load(group, 48), v128.load(c));
    let y3 = v128.mul<T>(v128.load(group, 64), v128.load(d));
    group += 80;
    for (let at: usize = 16; at < spanBytes; at += 16, group += 64) {
      y0 = addProduct<T>(y0, v128.load(group), a + at);
      y1 = addProduct<T>(y1, v128.load(group, 16), b + at);
      y2 = addProduct<T>(y2, v128.load(group, 32), c + at);
      y3 = addProduct<T>(y3, v128.load(group, 48), d + at);
    }
    if (sizeof<T>() == 8) {
      v128.store(out, addPairs<T>(y0, y1));
      v128.store(out, addPairs<T>(y2, y3), 16);
    } else {
      v128.store(out, addPairs<T>(addPairs<T>(y0, y1), addPairs<T>(y2, y3)));
    }
    if (group == tableEnd) {
      group = 0;
      samples += advance;
    }
  }
}

/**
 * For any positions. A position is `phase` / `denominator` past a sample, and moves on by `whole` bytes and `part`;
 * all are integers, so it never drifts. The table, from address 0, cuts the way between two samples into `pieces`. In
 * each, every vector of weights is a cubic: four vectors of coefficients, the constant first.
 */
function curved<T>(
  pieces: f64,
  spanBytes: usize,
  samples: usize,
  phase: f64,
  whole: usize,
  part: f64,
  denominator: f64,
  out: usize,
  end: usize,
): void {
  const scale = pieces / denominator;
  for (; out < end; out += sizeof<T>()) {
    // In vectors, because the scalar roundings and conversions wait for whatever their register last held.
    const position = f64x2.splat(phase * scale);
    const piece = f64x2.floor(position);
    const fraction = f64x2.sub(position, piece);
    const single = f32x4.demote_f64x2_zero(fraction);
    const t = sizeof<T>() == 8 ? fraction : v128.shuffle<f32>(single, single, 0, 0, 0, 0);
    let cubic = <usize>i32x4.extract_lane(i32x4.trunc_sat_f64x2_s_zero(piece), 0) * spanBytes * 4;
    let sum = i32x4.splat(0);
    for (let at: usize = 0; at < spanBytes; at += 16, cubic += 64) {
      const upper = addProduct<T>(v128.load(cubic, 32), t, cubic + 48);
      const middle = v128.add<T>(v128.load(cubic, 16), v128.mul<T>(t, upper));
      sum = addProduct<T>(sum, v128.add<T>(v128.load(cubic), v128.mul<T>(t, middle)), samples + at);
    }
    sum = addPairs<T>(sum, sum);
    v128.store_lane<T>(out, sizeof<T>() == 8 ? sum : addPairs<T>(sum, sum), 0);
    samples += whole;
    phase += part;
    if (phase >= denominator) {
      phase -= denominator;
      samples += sizeof<T>();
    }
  }
}

export function periodic64(
  group: usize,
  tableEnd: usize,
  spanBytes: usize,
  samples: usize,
  advance: usize,
  out: usize,
  end: usize,
): void {
  periodic<f64>(group, tableEnd, spanBytes, samples, advance, out, end);
}

export function periodic32(
  group: usize,
  tableEnd: usize,
  spanBytes: usize,
  samples: usize,
  advance: usize,
  out: usize,
  end: usize,
): void {
  periodic<f32>(group, tableEnd, spanBytes, samples, advance, out, end);
}

export function curved64(
  pieces: f64,
  spanBytes: usize,
  samples: usize,
  phase: f64,
  whole: usize,
  part: f64,
  denominator: f64,
  out: usize,
  end: usize,
): void {
  curved<f64>(pieces, spanBytes, samples, phase, whole, part, denominator, out, end);
}

export function curved32(
  pieces: f64,
  spanBytes: usize,
  samples: usize,
  phase: f64,
  whole: usize,
  part: f64,
  denominator: f64,
  out: usize,
  end: usize,
): void {
  curved<f32>(pieces, spanBytes, samples, phase, whole, part, denominator, out, end);
}
