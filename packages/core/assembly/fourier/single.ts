// One long transform on L lanes. Lane l takes the samples L i + l, which is how they lie in memory; `combine` then
// joins the L short transforms and sorts the bins in one pass.
import { add, differenceOfProducts, mul, put, reverse, splat, sub, sumOfProducts, zipHigh, zipLow } from "./complex";

/** Separate real and imaginary parts, `bytes` each, as elements. */
export function pack<T>(re: usize, im: usize, bytes: usize, scale: f64, data: usize): void {
  const factor = splat<T>(scale);
  for (let at: usize = 0; at < bytes; at += 16, data += 32) {
    put(data, mul<T>(factor, v128.load(re + at)), mul<T>(factor, v128.load(im + at)));
  }
}

/** Even samples as real parts and odd ones as imaginary parts. */
export function packPairs<T>(samples: usize, bytes: usize, data: usize): void {
  for (const end = samples + bytes; samples < end; samples += 32, data += 32) {
    const a = v128.load(samples);
    const b = v128.load(samples, 16);
    if (sizeof<T>() == 8) put(data, zipLow<T>(a, b), zipHigh<T>(a, b));
    else put(data, v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
  }
}

/** Takes values from `even` and `odd`, `bytes` each, in turn. */
export function interleave<T>(even: usize, odd: usize, bytes: usize, to: usize): void {
  for (let at: usize = 0; at < bytes; at += 16, to += 32) {
    const a = v128.load(even + at);
    const b = v128.load(odd + at);
    put(to, zipLow<T>(a, b), zipHigh<T>(a, b));
  }
}

function combineTwo<T>(data: usize, order: usize, w: usize, step: usize, re: usize, im: usize): void {
  const a = data + load<u32>(order, 0);
  const b = data + load<u32>(order, 4);
  const r0 = zipLow<T>(v128.load(a), v128.load(b));
  const i0 = zipLow<T>(v128.load(a, 16), v128.load(b, 16));
  const x1 = zipHigh<T>(v128.load(a), v128.load(b));
  const y1 = zipHigh<T>(v128.load(a, 16), v128.load(b, 16));
  const r1 = differenceOfProducts<T>(x1, v128.load(w, 0), y1, v128.load(w, 16));
  const i1 = sumOfProducts<T>(y1, v128.load(w, 0), x1, v128.load(w, 16));
  v128.store(re, add<T>(r0, r1));
  v128.store(im, add<T>(i0, i1));
  v128.store(re + step, sub<T>(r0, r1));
  v128.store(im + step, sub<T>(i0, i1));
}

function combineFour<T>(data: usize, order: usize, w: usize, step: usize, re: usize, im: usize): void {
  const a = data + load<u32>(order, 0);
  const b = data + load<u32>(order, 4);
  const c = data + load<u32>(order, 8);
  const d = data + load<u32>(order, 12);
  const abLowRe = zipLow<T>(v128.load(a), v128.load(b));
  const cdLowRe = zipLow<T>(v128.load(c), v128.load(d));
  const abLowIm = zipLow<T>(v128.load(a, 16), v128.load(b, 16));
  const cdLowIm = zipLow<T>(v128.load(c, 16), v128.load(d, 16));
  const r0 = zipLow<f64>(abLowRe, cdLowRe);
  const i0 = zipLow<f64>(abLowIm, cdLowIm);
  const x1 = zipHigh<f64>(abLowRe, cdLowRe);
  const y1 = zipHigh<f64>(abLowIm, cdLowIm);
  const r1 = differenceOfProducts<T>(x1, v128.load(w, 0), y1, v128.load(w, 16));
  const i1 = sumOfProducts<T>(y1, v128.load(w, 0), x1, v128.load(w, 16));
  const abHighRe = zipHigh<T>(v128.load(a), v128.load(b));
  const cdHighRe = zipHigh<T>(v128.load(c), v128.load(d));
  const abHighIm = zipHigh<T>(v128.load(a, 16), v128.load(b, 16));
  const cdHighIm = zipHigh<T>(v128.load(c, 16), v128.load(d, 16));
  const x2 = zipLow<f64>(abHighRe, cdHighRe);
  const y2 = zipLow<f64>(abHighIm, cdHighIm);
  const r2 = differenceOfProducts<T>(x2, v128.load(w, 32), y2, v128.load(w, 48));
  const i2 = sumOfProducts<T>(y2, v128.load(w, 32), x2, v128.load(w, 48));
  const x3 = zipHigh<f64>(abHighRe, cdHighRe);
  const y3 = zipHigh<f64>(abHighIm, cdHighIm);
  const r3 = differenceOfProducts<T>(x3, v128.load(w, 64), y3, v128.load(w, 80));
  const i3 = sumOfProducts<T>(y3, v128.load(w, 64), x3, v128.load(w, 80));
  const s0r = add<T>(r0, r2);
  const s0i = add<T>(i0, i2);
  const d0r = sub<T>(r0, r2);
  const d0i = sub<T>(i0, i2);
  const s1r = add<T>(r1, r3);
  const s1i = add<T>(i1, i3);
  const d1r = sub<T>(r1, r3);
  const d1i = sub<T>(i1, i3);
  v128.store(re, add<T>(s0r, s1r));
  v128.store(im, add<T>(s0i, s1i));
  v128.store(re + step, add<T>(d0r, d1i));
  v128.store(im + step, sub<T>(d0i, d1r));
  v128.store(re + 2 * step, sub<T>(s0r, s1r));
  v128.store(im + 2 * step, sub<T>(s0i, s1i));
  v128.store(re + 3 * step, sub<T>(d0r, d1i));
  v128.store(im + 3 * step, add<T>(d0i, d1r));
}

/**
 * X[k + count q] = sum over l of exp(-2 pi j l (k + count q) / N) Y_l[k], for L values of k at a time. `order` holds
 * the byte offset of each Y[k]. If L does not divide `count`, the last group overlaps the one before.
 */
export function combine<T>(data: usize, order: usize, twiddles: usize, count: usize, re: usize, im: usize): void {
  const lanes: usize = 16 / sizeof<T>();
  const step = count * sizeof<T>();
  for (let next: usize = 0; next < count; next += lanes, twiddles += 32 * (lanes - 1)) {
    const k = min(next, count - lanes);
    const at = k * sizeof<T>();
    if (sizeof<T>() == 8) combineTwo<T>(data, order + 4 * k, twiddles, step, re + at, im + at);
    else combineFour<T>(data, order + 4 * k, twiddles, step, re + at, im + at);
  }
}

/**
 * Between the DFT of N real samples and that of their N / 2 pairs. With S and D the sum and difference of Z[k] and
 * conj Z[N/2 - k], and t the twiddle, bin k is S + t D and bin N/2 - k is conj(S - t D). `sign` -1 conjugates t, for
 * the way back. Imaginary parts lie `planeBytes` after real ones; bin N/2 lies `bytes` after bin 0.
 */
export function untangle<T>(
  from: usize,
  to: usize,
  planeBytes: usize,
  bytes: usize,
  twiddles: usize,
  sign: f64,
  scale: f64,
): void {
  const factor = splat<T>(scale);
  const signed = splat<T>(sign * scale);
  for (let low: usize = 0; low * 2 <= bytes; low += 16, twiddles += 32) {
    const high = bytes - low + sizeof<T>() - 16;
    const ar = v128.load(from + low);
    const ai = v128.load(from + planeBytes + low);
    const br = reverse<T>(v128.load(from + high));
    const bi = reverse<T>(v128.load(from + planeBytes + high));
    const sr = mul<T>(factor, add<T>(ar, br));
    const si = mul<T>(factor, sub<T>(ai, bi));
    const dr = sub<T>(ar, br);
    const di = add<T>(ai, bi);
    const tr = mul<T>(factor, v128.load(twiddles));
    const ti = mul<T>(signed, v128.load(twiddles, 16));
    const pr = differenceOfProducts<T>(dr, tr, di, ti);
    const pi = sumOfProducts<T>(dr, ti, di, tr);
    v128.store(to + low, add<T>(sr, pr));
    v128.store(to + planeBytes + low, add<T>(si, pi));
    v128.store(to + high, reverse<T>(sub<T>(sr, pr)));
    v128.store(to + planeBytes + high, reverse<T>(sub<T>(pi, si)));
  }
}
