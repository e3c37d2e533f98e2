// Undoes `forward` for a power of two, by decimation in time, after a product with a filter's gains. Both work in
// digit-reversed order, so a convolution never sorts its bins.
import { add, differenceOfProducts, imaginaryAt, put, realAt, sub, sumOfProducts } from "./complex";
import { CACHED_BYTES } from "./forward";

function radix2<T>(p: usize, end: usize, step: usize, twiddles: usize): void {
  for (; p < end; p += step) {
    for (let w = twiddles, last = p + step; p < last; p += 32, w += 2 * sizeof<T>()) {
      const r0 = v128.load(p);
      const i0 = v128.load(p, 16);
      const x1 = v128.load(p + step);
      const y1 = v128.load(p + step, 16);
      const wr1 = realAt<T>(w, 0);
      const wi1 = imaginaryAt<T>(w, 0);
      const r1 = sumOfProducts<T>(x1, wr1, y1, wi1);
      const i1 = differenceOfProducts<T>(y1, wr1, x1, wi1);
      put(p, add<T>(r0, r1), add<T>(i0, i1));
      put(p + step, sub<T>(r0, r1), sub<T>(i0, i1));
    }
  }
}

function radix4<T>(p: usize, end: usize, step: usize, twiddles: usize): void {
  for (; p < end; p += 3 * step) {
    for (let w = twiddles, last = p + step; p < last; p += 32, w += 6 * sizeof<T>()) {
      const r0 = v128.load(p);
      const i0 = v128.load(p, 16);
      const x2 = v128.load(p + 2 * step);
      const y2 = v128.load(p + 2 * step, 16);
      const wr2 = realAt<T>(w, 1);
      const wi2 = imaginaryAt<T>(w, 1);
      const r2 = sumOfProducts<T>(x2, wr2, y2, wi2);
      const i2 = differenceOfProducts<T>(y2, wr2, x2, wi2);
      const s0r = add<T>(r0, r2);
      const s0i = add<T>(i0, i2);
      const d0r = sub<T>(r0, r2);
      const d0i = sub<T>(i0, i2);
      const x1 = v128.load(p + step);
      const y1 = v128.load(p + step, 16);
      const wr1 = realAt<T>(w, 0);
      const wi1 = imaginaryAt<T>(w, 0);
      const r1 = sumOfProducts<T>(x1, wr1, y1, wi1);
      const i1 = differenceOfProducts<T>(y1, wr1, x1, wi1);
      const x3 = v128.load(p + 3 * step);
      const y3 = v128.load(p + 3 * step, 16);
      const wr3 = realAt<T>(w, 2);
      const wi3 = imaginaryAt<T>(w, 2);
      const r3 = sumOfProducts<T>(x3, wr3, y3, wi3);
      const i3 = differenceOfProducts<T>(y3, wr3, x3, wi3);
      const s1r = add<T>(r1, r3);
      const s1i = add<T>(i1, i3);
      const d1r = sub<T>(r1, r3);
      const d1i = sub<T>(i1, i3);
      put(p, add<T>(s0r, s1r), add<T>(s0i, s1i));
      put(p + step, sub<T>(d0r, d1i), add<T>(d0i, d1r));
      put(p + 2 * step, sub<T>(s0r, s1r), sub<T>(s0i, s1i));
      put(p + 3 * step, add<T>(d0r, d1i), sub<T>(d0i, d1r));
    }
  }
}

/** The first stage has no twiddles, and takes the gains `w` in their place. */
function firstRadix4<T>(bins: usize, w: usize, p: usize, end: usize): void {
  const step: usize = 32;
  for (; p < end; p += 4 * step, bins += 4 * step, w += 8 * sizeof<T>()) {
    const x0 = v128.load(bins);
    const y0 = v128.load(bins, 16);
    const wr0 = realAt<T>(w, 0);
    const wi0 = imaginaryAt<T>(w, 0);
    const r0 = differenceOfProducts<T>(x0, wr0, y0, wi0);
    const i0 = sumOfProducts<T>(y0, wr0, x0, wi0);
    const x2 = v128.load(bins + 2 * step);
    const y2 = v128.load(bins + 2 * step, 16);
    const wr2 = realAt<T>(w, 2);
    const wi2 = imaginaryAt<T>(w, 2);
    const r2 = differenceOfProducts<T>(x2, wr2, y2, wi2);
    const i2 = sumOfProducts<T>(y2, wr2, x2, wi2);
    const s0r = add<T>(r0, r2);
    const s0i = add<T>(i0, i2);
    const d0r = sub<T>(r0, r2);
    const d0i = sub<T>(i0, i2);
    const x1 = v128.load(bins + step);
    const y1 = v128.load(bins + step, 16);
    const wr1 = realAt<T>(w, 1);
    const wi1 = imaginaryAt<T>(w, 1);
    const r1 = differenceOfProducts<T>(x1, wr1, y1, wi1);
    const i1 = sumOfProducts<T>(y1, wr1, x1, wi1);
    const x3 = v128.load(bins + 3 * step);
    const y3 = v128.load(bins + 3 * step, 16);
    const wr3 = realAt<T>(w, 3);
    const wi3 = imaginaryAt<T>(w, 3);
    const r3 = differenceOfProducts<T>(x3, wr3, y3, wi3);
    const i3 = sumOfProducts<T>(y3, wr3, x3, wi3);
    const s1r = add<T>(r1, r3);
    const s1i = add<T>(i1, i3);
    const d1r = sub<T>(r1, r3);
    const d1i = sub<T>(i1, i3);
    put(p, add<T>(s0r, s1r), add<T>(s0i, s1i));
    put(p + step, sub<T>(d0r, d1i), add<T>(d0i, d1r));
    put(p + 2 * step, sub<T>(s0r, s1r), sub<T>(s0i, s1i));
    put(p + 3 * step, add<T>(d0r, d1i), sub<T>(d0i, d1r));
  }
}

function pass<T>(stage: usize, data: usize, end: usize): void {
  if (load<u32>(stage) == 4) radix4<T>(data, end, load<u32>(stage, 4), load<u32>(stage, 8));
  else radix2<T>(data, end, load<u32>(stage, 4), load<u32>(stage, 8));
}

/** Writes the unscaled inverse DFT of `bins` times `gains` to `data`, which may be `bins`. */
export function backward<T>(stage: usize, bins: usize, gains: usize, data: usize): void {
  const step = load<u32>(stage, 4);
  const bytes: usize = load<u32>(stage) * step;
  if (bytes > CACHED_BYTES) {
    for (let at: usize = 0; at < bytes; at += step) {
      backward<T>(stage + 16, bins + at, gains + (at / 16) * sizeof<T>(), data + at);
    }
    pass<T>(stage, data, data + bytes);
    return;
  }
  firstRadix4<T>(bins, gains, data, data + bytes);
  let inner = stage;
  while (load<u32>(inner, 4) > 32) inner += 16;
  for (; inner > stage; inner -= 16) pass<T>(inner - 16, data, data + bytes);
}
