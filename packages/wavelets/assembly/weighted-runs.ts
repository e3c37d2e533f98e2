// Weighted sums of shifted runs of samples, AssemblyScript: the inner loop of every filter-bank step.
//
// A sum is a list of 24-byte terms: a tap at byte 0, another sum's tap at byte 8, and the run's address at byte 16.
// Several vectors of adjacent outputs are made at once, so up to 96 bytes past the end of a run are read and written.

function deal<T>(input: usize, planes: usize, down: i32, frames: i32, planeBytes: i32): void {
  if (down != 2) {
    for (let plane = 0; plane < down; plane++, planes += planeBytes) {
      for (let i = 0; i < frames; i++)
        store<T>(planes + i * sizeof<T>(), load<T>(input + (i * down + plane) * sizeof<T>()));
    }
    return;
  }
  for (const end = planes + frames * sizeof<T>(); planes < end; planes += 16, input += 32) {
    const first = v128.load(input);
    const second = v128.load(input, 16);
    if (sizeof<T>() == 4) {
      v128.store(planes, v128.shuffle<f32>(first, second, 0, 2, 4, 6));
      v128.store(planes + planeBytes, v128.shuffle<f32>(first, second, 1, 3, 5, 7));
    } else {
      v128.store(planes, v128.shuffle<f64>(first, second, 0, 2));
      v128.store(planes + planeBytes, v128.shuffle<f64>(first, second, 1, 3));
    }
  }
}

function weave<T>(planes: usize, output: usize, up: i32, frames: i32, planeBytes: i32): void {
  if (up != 2) {
    for (let plane = 0; plane < up; plane++, planes += planeBytes) {
      for (let i = 0; i < frames; i++)
        store<T>(output + (i * up + plane) * sizeof<T>(), load<T>(planes + i * sizeof<T>()));
    }
    return;
  }
  for (const end = planes + frames * sizeof<T>(); planes < end; planes += 16, output += 32) {
    const even = v128.load(planes);
    const odd = v128.load(planes + planeBytes);
    if (sizeof<T>() == 4) {
      v128.store(output, v128.shuffle<f32>(even, odd, 0, 4, 1, 5));
      v128.store(output, v128.shuffle<f32>(even, odd, 2, 6, 3, 7), 16);
    } else {
      v128.store(output, v128.shuffle<f64>(even, odd, 0, 2));
      v128.store(output, v128.shuffle<f64>(even, odd, 1, 3), 16);
    }
  }
}

function sum<T>(first: usize, last: usize, count: i32, out: usize): void {
  let shift: usize = 0;
  for (const end = out + count * sizeof<T>(); out < end; out += 96, shift += 96) {
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    for (let term = first; term < last; term += 24) {
      const tap = v128.load_splat<T>(term);
      const run = shift + load<u32>(term, 16);
      a = v128.add<T>(a, v128.mul<T>(tap, v128.load(run)));
      b = v128.add<T>(b, v128.mul<T>(tap, v128.load(run, 16)));
      c = v128.add<T>(c, v128.mul<T>(tap, v128.load(run, 32)));
      d = v128.add<T>(d, v128.mul<T>(tap, v128.load(run, 48)));
      e = v128.add<T>(e, v128.mul<T>(tap, v128.load(run, 64)));
      f = v128.add<T>(f, v128.mul<T>(tap, v128.load(run, 80)));
    }
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
    v128.store(out, e, 64);
    v128.store(out, f, 80);
  }
}

/** Two sums over the same runs. Loads are the limit, and each now serves both. */
function sumPair<T>(first: usize, last: usize, count: i32, out: usize, apart: usize): void {
  let shift: usize = 0;
  for (const end = out + count * sizeof<T>(); out < end; out += 64, shift += 64) {
    let a0 = i32x4.splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    for (let term = first; term < last; term += 24) {
      const tapA = v128.load_splat<T>(term);
      const tapB = v128.load_splat<T>(term, 8);
      const run = shift + load<u32>(term, 16);
      let x = v128.load(run);
      a0 = v128.add<T>(a0, v128.mul<T>(tapA, x));
      b0 = v128.add<T>(b0, v128.mul<T>(tapB, x));
      x = v128.load(run, 16);
      a1 = v128.add<T>(a1, v128.mul<T>(tapA, x));
      b1 = v128.add<T>(b1, v128.mul<T>(tapB, x));
      x = v128.load(run, 32);
      a2 = v128.add<T>(a2, v128.mul<T>(tapA, x));
      b2 = v128.add<T>(b2, v128.mul<T>(tapB, x));
      x = v128.load(run, 48);
      a3 = v128.add<T>(a3, v128.mul<T>(tapA, x));
      b3 = v128.add<T>(b3, v128.mul<T>(tapB, x));
    }
    v128.store(out, a0);
    v128.store(out, a1, 16);
    v128.store(out, a2, 32);
    v128.store(out, a3, 48);
    v128.store(out + apart, b0);
    v128.store(out + apart, b1, 16);
    v128.store(out + apart, b2, 32);
    v128.store(out + apart, b3, 48);
  }
}

/** Sample i of `input` goes to plane i mod `down`. `width` is the bytes in a sample. */
export function dealPlanes(width: i32, input: usize, planes: usize, down: i32, frames: i32, planeBytes: i32): void {
  if (width == 8) deal<f64>(input, planes, down, frames, planeBytes);
  else deal<f32>(input, planes, down, frames, planeBytes);
}

/** The inverse of `dealPlanes`. */
export function weavePlanes(width: i32, planes: usize, output: usize, up: i32, frames: i32, planeBytes: i32): void {
  if (width == 8) weave<f64>(planes, output, up, frames, planeBytes);
  else weave<f32>(planes, output, up, frames, planeBytes);
}

/** `count` sums of the terms from `first` to `last`. Unless `apart` is 0, the second taps' sums go that many bytes further. */
export function sumRuns(width: i32, first: usize, last: usize, count: i32, out: usize, apart: usize): void {
  if (apart != 0 && width == 8) sumPair<f64>(first, last, count, out, apart);
  else if (apart != 0) sumPair<f32>(first, last, count, out, apart);
  else if (width == 8) sum<f64>(first, last, count, out);
  else sum<f32>(first, last, count, out);
}
