// The FFT and FFT convolution, AssemblyScript: each step in float64 and in float32.
import { backward } from "./fourier/backward";
import { gather, scatter } from "./fourier/blocks";
import { forward } from "./fourier/forward";
import { combine, interleave, pack, packPairs, untangle } from "./fourier/single";

export function forward64(stages: usize, data: usize): void {
  forward<f64>(stages, data);
}

export function forward32(stages: usize, data: usize): void {
  forward<f32>(stages, data);
}

export function backward64(stages: usize, bins: usize, gains: usize, data: usize): void {
  backward<f64>(stages, bins, gains, data);
}

export function backward32(stages: usize, bins: usize, gains: usize, data: usize): void {
  backward<f32>(stages, bins, gains, data);
}

export function pack64(re: usize, im: usize, bytes: usize, scale: f64, data: usize): void {
  pack<f64>(re, im, bytes, scale, data);
}

export function pack32(re: usize, im: usize, bytes: usize, scale: f64, data: usize): void {
  pack<f32>(re, im, bytes, scale, data);
}

export function packPairs64(samples: usize, bytes: usize, data: usize): void {
  packPairs<f64>(samples, bytes, data);
}

export function packPairs32(samples: usize, bytes: usize, data: usize): void {
  packPairs<f32>(samples, bytes, data);
}

export function combine64(data: usize, order: usize, twiddles: usize, count: usize, re: usize, im: usize): void {
  combine<f64>(data, order, twiddles, count, re, im);
}

export function combine32(data: usize, order: usize, twiddles: usize, count: usize, re: usize, im: usize): void {
  combine<f32>(data, order, twiddles, count, re, im);
}

export function untangle64(
  from: usize,
  to: usize,
  planeBytes: usize,
  bytes: usize,
  twiddles: usize,
  sign: f64,
  scale: f64,
): void {
  untangle<f64>(from, to, planeBytes, bytes, twiddles, sign, scale);
}

export function untangle32(
  from: usize,
  to: usize,
  planeBytes: usize,
  bytes: usize,
  twiddles: usize,
  sign: f64,
  scale: f64,
): void {
  untangle<f32>(from, to, planeBytes, bytes, twiddles, sign, scale);
}

export function interleave64(even: usize, odd: usize, bytes: usize, to: usize): void {
  interleave<f64>(even, odd, bytes, to);
}

export function interleave32(even: usize, odd: usize, bytes: usize, to: usize): void {
  interleave<f32>(even, odd, bytes, to);
}

export function gather64(samples: usize, hopBytes: usize, bytes: usize, data: usize): void {
  gather<f64>(samples, hopBytes, bytes, data);
}

export function gather32(samples: usize, hopBytes: usize, bytes: usize, data: usize): void {
  gather<f32>(samples, hopBytes, bytes, data);
}

export function scatter64(data: usize, hopBytes: usize, samples: usize): void {
  scatter<f64>(data, hopBytes, samples);
}

export function scatter32(data: usize, hopBytes: usize, samples: usize): void {
  scatter<f32>(data, hopBytes, samples);
}
