// Polyphase FIR, AssemblyScript. A plain FIR filter is the case up = down = 1.
//
// The input is dealt into `down` planes, so that for one output phase every tap meets a contiguous run of samples.
// A phase is then a list of 16-byte terms (tap at byte 0, byte offset into the planes at byte 8), summed for six
// vectors of adjacent outputs at once. Zero taps have no term, and discarded outputs are never computed.

function deal<T>(input: usize, planes: usize, down: i32, rows: i32, planeBytes: i32): void {
  if (down == 2) {
    for (let at = 0; at < rows * <i32>sizeof<T>(); at += 16) {
      const a = v128.load(input + 2 * at);
      const b = v128.load(input + 2 * at, 16);
      if (sizeof<T>() == 8) {
        v128.store(planes + at, v128.shuffle<f64>(a, b, 0, 2));
        v128.store(planes + planeBytes + at, v128.shuffle<f64>(a, b, 1, 3));
      } else {
        v128.store(planes + at, v128.shuffle<f32>(a, b, 0, 2, 4, 6));
        v128.store(planes + planeBytes + at, v128.shuffle<f32>(a, b, 1, 3, 5, 7));
      }
    }
    return;
  }
  for (let row = 0; row < rows; row++) {
    let to = planes + row * sizeof<T>();
    for (const end = input + down * sizeof<T>(); input < end; input += sizeof<T>(), to += planeBytes) {
      store<T>(to, load<T>(input));
    }
  }
}

/** Stores the lanes of `values` `step` bytes apart, and returns the address after them. */
function scatter<T>(to: usize, step: usize, values: v128): usize {
  v128.store_lane<T>(to, values, 0);
  v128.store_lane<T>(to + step, values, 1);
  if (sizeof<T>() == 8) return to + 2 * step;
  v128.store_lane<f32>(to + 2 * step, values, 2);
  v128.store_lane<f32>(to + 3 * step, values, 3);
  return to + 4 * step;
}

function sumPhase<T>(first: usize, last: usize, planes: usize, rows: i32, out: usize, up: i32): void {
  const step = <usize>up * sizeof<T>();
  for (const end = planes + rows * sizeof<T>(); planes < end; planes += 96) {
    let y0 = i32x4.splat(0);
    let y1 = y0;
    let y2 = y0;
    let y3 = y0;
    let y4 = y0;
    let y5 = y0;
    for (let term = first; term < last; term += 16) {
      const h = v128.load_splat<T>(term);
      const x = planes + load<u32>(term, 8);
      y0 = v128.add<T>(y0, v128.mul<T>(h, v128.load(x)));
      y1 = v128.add<T>(y1, v128.mul<T>(h, v128.load(x, 16)));
      y2 = v128.add<T>(y2, v128.mul<T>(h, v128.load(x, 32)));
      y3 = v128.add<T>(y3, v128.mul<T>(h, v128.load(x, 48)));
      y4 = v128.add<T>(y4, v128.mul<T>(h, v128.load(x, 64)));
      y5 = v128.add<T>(y5, v128.mul<T>(h, v128.load(x, 80)));
    }
    if (up == 1) {
      v128.store(out, y0);
      v128.store(out, y1, 16);
      v128.store(out, y2, 32);
      v128.store(out, y3, 48);
      v128.store(out, y4, 64);
      v128.store(out, y5, 80);
      out += 96;
    } else {
      out = scatter<T>(scatter<T>(scatter<T>(out, step, y0), step, y1), step, y2);
      out = scatter<T>(scatter<T>(scatter<T>(out, step, y3), step, y4), step, y5);
    }
  }
}

function sumPhases<T>(bounds: usize, up: i32, planes: usize, rows: i32, out: usize): void {
  for (let phase = 0; phase < up; phase++) {
    const bound = bounds + 4 * phase;
    sumPhase<T>(load<u32>(bound), load<u32>(bound, 4), planes, rows, out + phase * sizeof<T>(), up);
  }
}

export function deal64(input: usize, planes: usize, down: i32, rows: i32, planeBytes: i32): void {
  deal<f64>(input, planes, down, rows, planeBytes);
}

export function deal32(input: usize, planes: usize, down: i32, rows: i32, planeBytes: i32): void {
  deal<f32>(input, planes, down, rows, planeBytes);
}

/** `bounds` holds up + 1 addresses, between which lie each phase's terms. Writes `rows * up` outputs, in order. */
export function sumPhases64(bounds: usize, up: i32, planes: usize, rows: i32, out: usize): void {
  sumPhases<f64>(bounds, up, planes, rows, out);
}

export function sumPhases32(bounds: usize, up: i32, planes: usize, rows: i32, out: usize): void {
  sumPhases<f32>(bounds, up, planes, rows, out);
}
