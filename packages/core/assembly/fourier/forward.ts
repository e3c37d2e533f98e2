// The forward DFT of every lane at once, by decimation in frequency: in place, natural order in, digit-reversed out.
//
// A stage is 16 bytes: its radix, the bytes between a butterfly's legs, and the address of its twiddles, which are
// radix - 1 complex scalars for each butterfly. The last stage is the one whose legs are adjacent elements.
import {
  add,
  differenceOfProducts,
  imaginaryAt,
  mul,
  put,
  putProduct,
  realAt,
  splat,
  sub,
  sumOfProducts,
} from "./complex";

/** A transform this small stays in the first-level cache, and is done pass by pass. Larger ones go depth first. */
export const CACHED_BYTES: usize = 16384;

function radix2<T>(p: usize, end: usize, step: usize, twiddles: usize): void {
  for (; p < end; p += step) {
    for (let w = twiddles, last = p + step; p < last; p += 32, w += 2 * sizeof<T>()) {
      const r0 = v128.load(p);
      const i0 = v128.load(p, 16);
      const r1 = v128.load(p + step);
      const i1 = v128.load(p + step, 16);
      put(p, add<T>(r0, r1), add<T>(i0, i1));
      putProduct<T>(p + step, sub<T>(r0, r1), sub<T>(i0, i1), realAt<T>(w, 0), imaginaryAt<T>(w, 0));
    }
  }
}

function radix3<T>(p: usize, end: usize, step: usize, twiddles: usize): void {
  const half = splat<T>(0.5);
  const sine = splat<T>(0.8660254037844386);
  for (; p < end; p += 2 * step) {
    for (let w = twiddles, last = p + step; p < last; p += 32, w += 4 * sizeof<T>()) {
      const r0 = v128.load(p);
      const i0 = v128.load(p, 16);
      const r1 = v128.load(p + step);
      const i1 = v128.load(p + step, 16);
      const r2 = v128.load(p + 2 * step);
      const i2 = v128.load(p + 2 * step, 16);
      const sr = add<T>(r1, r2);
      const si = add<T>(i1, i2);
      const dr = sub<T>(r1, r2);
      const di = sub<T>(i1, i2);
      const ar = sub<T>(r0, mul<T>(half, sr));
      const ai = sub<T>(i0, mul<T>(half, si));
      const br = mul<T>(sine, dr);
      const bi = mul<T>(sine, di);
      put(p, add<T>(r0, sr), add<T>(i0, si));
      putProduct<T>(p + step, add<T>(ar, bi), sub<T>(ai, br), realAt<T>(w, 0), imaginaryAt<T>(w, 0));
      putProduct<T>(p + 2 * step, sub<T>(ar, bi), add<T>(ai, br), realAt<T>(w, 1), imaginaryAt<T>(w, 1));
    }
  }
}

function radix4<T>(p: usize, end: usize, step: usize, twiddles: usize): void {
  for (; p < end; p += 3 * step) {
    for (let w = twiddles, last = p + step; p < last; p += 32, w += 6 * sizeof<T>()) {
      const r0 = v128.load(p);
      const i0 = v128.load(p, 16);
      const r1 = v128.load(p + step);
      const i1 = v128.load(p + step, 16);
      const r2 = v128.load(p + 2 * step);
      const i2 = v128.load(p + 2 * step, 16);
      const r3 = v128.load(p + 3 * step);
      const i3 = v128.load(p + 3 * step, 16);
      const s0r = add<T>(r0, r2);
      const s0i = add<T>(i0, i2);
      const d0r = sub<T>(r0, r2);
      const d0i = sub<T>(i0, i2);
      const s1r = add<T>(r1, r3);
      const s1i = add<T>(i1, i3);
      const d1r = sub<T>(r1, r3);
      const d1i = sub<T>(i1, i3);
      put(p, add<T>(s0r, s1r), add<T>(s0i, s1i));
      putProduct<T>(p + step, add<T>(d0r, d1i), sub<T>(d0i, d1r), realAt<T>(w, 0), imaginaryAt<T>(w, 0));
      putProduct<T>(p + 2 * step, sub<T>(s0r, s1r), sub<T>(s0i, s1i), realAt<T>(w, 1), imaginaryAt<T>(w, 1));
      putProduct<T>(p + 3 * step, sub<T>(d0r, d1i), add<T>(d0i, d1r), realAt<T>(w, 2), imaginaryAt<T>(w, 2));
    }
  }
}

/** The last stage, whose twiddles are all 1. */
function lastRadix4<T>(p: usize, end: usize): void {
  const step: usize = 32;
  for (; p < end; p += 4 * step) {
    const r0 = v128.load(p);
    const i0 = v128.load(p, 16);
    const r1 = v128.load(p + step);
    const i1 = v128.load(p + step, 16);
    const r2 = v128.load(p + 2 * step);
    const i2 = v128.load(p + 2 * step, 16);
    const r3 = v128.load(p + 3 * step);
    const i3 = v128.load(p + 3 * step, 16);
    const s0r = add<T>(r0, r2);
    const s0i = add<T>(i0, i2);
    const d0r = sub<T>(r0, r2);
    const d0i = sub<T>(i0, i2);
    const s1r = add<T>(r1, r3);
    const s1i = add<T>(i1, i3);
    const d1r = sub<T>(r1, r3);
    const d1i = sub<T>(i1, i3);
    put(p, add<T>(s0r, s1r), add<T>(s0i, s1i));
    put(p + step, add<T>(d0r, d1i), sub<T>(d0i, d1r));
    put(p + 2 * step, sub<T>(s0r, s1r), sub<T>(s0i, s1i));
    put(p + 3 * step, sub<T>(d0r, d1i), add<T>(d0i, d1r));
  }
}

function radix5<T>(p: usize, end: usize, step: usize, twiddles: usize): void {
  const cos1 = splat<T>(0.30901699437494745);
  const cos2 = splat<T>(-0.8090169943749475);
  const sin1 = splat<T>(0.9510565162951535);
  const sin2 = splat<T>(0.5877852522924731);
  for (; p < end; p += 4 * step) {
    for (let w = twiddles, last = p + step; p < last; p += 32, w += 8 * sizeof<T>()) {
      const r0 = v128.load(p);
      const i0 = v128.load(p, 16);
      const r1 = v128.load(p + step);
      const i1 = v128.load(p + step, 16);
      const r2 = v128.load(p + 2 * step);
      const i2 = v128.load(p + 2 * step, 16);
      const r3 = v128.load(p + 3 * step);
      const i3 = v128.load(p + 3 * step, 16);
      const r4 = v128.load(p + 4 * step);
      const i4 = v128.load(p + 4 * step, 16);
      const s1r = add<T>(r1, r4);
      const s1i = add<T>(i1, i4);
      const d1r = sub<T>(r1, r4);
      const d1i = sub<T>(i1, i4);
      const s2r = add<T>(r2, r3);
      const s2i = add<T>(i2, i3);
      const d2r = sub<T>(r2, r3);
      const d2i = sub<T>(i2, i3);
      const a1r = add<T>(r0, sumOfProducts<T>(cos1, s1r, cos2, s2r));
      const a2r = add<T>(r0, sumOfProducts<T>(cos2, s1r, cos1, s2r));
      const b1r = sumOfProducts<T>(sin1, d1r, sin2, d2r);
      const b2r = differenceOfProducts<T>(sin2, d1r, sin1, d2r);
      const a1i = add<T>(i0, sumOfProducts<T>(cos1, s1i, cos2, s2i));
      const a2i = add<T>(i0, sumOfProducts<T>(cos2, s1i, cos1, s2i));
      const b1i = sumOfProducts<T>(sin1, d1i, sin2, d2i);
      const b2i = differenceOfProducts<T>(sin2, d1i, sin1, d2i);
      put(p, add<T>(r0, add<T>(s1r, s2r)), add<T>(i0, add<T>(s1i, s2i)));
      putProduct<T>(p + step, add<T>(a1r, b1i), sub<T>(a1i, b1r), realAt<T>(w, 0), imaginaryAt<T>(w, 0));
      putProduct<T>(p + 2 * step, add<T>(a2r, b2i), sub<T>(a2i, b2r), realAt<T>(w, 1), imaginaryAt<T>(w, 1));
      putProduct<T>(p + 3 * step, sub<T>(a2r, b2i), add<T>(a2i, b2r), realAt<T>(w, 2), imaginaryAt<T>(w, 2));
      putProduct<T>(p + 4 * step, sub<T>(a1r, b1i), add<T>(a1i, b1r), realAt<T>(w, 3), imaginaryAt<T>(w, 3));
    }
  }
}

function pass<T>(stage: usize, data: usize, end: usize): void {
  const radix = load<u32>(stage);
  const step = load<u32>(stage, 4);
  const twiddles = load<u32>(stage, 8);
  if (radix == 4 && step == 32) lastRadix4<T>(data, end);
  else if (radix == 4) radix4<T>(data, end, step, twiddles);
  else if (radix == 2) radix2<T>(data, end, step, twiddles);
  else if (radix == 3) radix3<T>(data, end, step, twiddles);
  else radix5<T>(data, end, step, twiddles);
}

export function forward<T>(stage: usize, data: usize): void {
  const step = load<u32>(stage, 4);
  const end = data + load<u32>(stage) * step;
  pass<T>(stage, data, end);
  if (end - data > CACHED_BYTES) {
    for (; data < end; data += step) forward<T>(stage + 16, data);
  } else {
    for (; load<u32>(stage, 4) > 32; stage += 16) pass<T>(stage + 16, data, end);
  }
}
