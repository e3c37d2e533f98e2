// Second-order sections in transposed direct form II, in place on float64 samples, AssemblyScript.
//
// A section is 64 bytes: b0, b1, b2, a1, a2, then its two states. One section alone waits on its own last output, so
// up to four run in one loop, where the processor overlaps them.

/** Both states are dropped below this, long before they would turn into slow denormal numbers. */
const NEGLIGIBLE: f64 = 1e-250;
/** In bytes. */
const LAG: usize = 128;

function keep(section: usize, first: f64, second: f64): void {
  const silent = abs(first) + abs(second) < NEGLIGIBLE;
  store<f64>(section, silent ? 0 : first, 40);
  store<f64>(section, silent ? 0 : second, 48);
}

function one(s: usize, at: usize, end: usize): void {
  let u0 = load<f64>(s, 40);
  let v0 = load<f64>(s, 48);
  for (; at < end; at += 8) {
    const x0 = load<f64>(at);
    const x1 = load<f64>(s, 0) * x0 + u0;
    u0 = load<f64>(s, 8) * x0 + v0 - load<f64>(s, 24) * x1;
    v0 = load<f64>(s, 16) * x0 - load<f64>(s, 32) * x1;
    store<f64>(at, x1);
  }
  keep(s, u0, v0);
}

function two(s: usize, at: usize, end: usize): void {
  let u0 = load<f64>(s, 40);
  let v0 = load<f64>(s, 48);
  let u1 = load<f64>(s, 104);
  let v1 = load<f64>(s, 112);
  for (; at < end; at += 8) {
    const x0 = load<f64>(at);
    const x1 = load<f64>(s, 0) * x0 + u0;
    u0 = load<f64>(s, 8) * x0 + v0 - load<f64>(s, 24) * x1;
    v0 = load<f64>(s, 16) * x0 - load<f64>(s, 32) * x1;
    const x2 = load<f64>(s, 64) * x1 + u1;
    u1 = load<f64>(s, 72) * x1 + v1 - load<f64>(s, 88) * x2;
    v1 = load<f64>(s, 80) * x1 - load<f64>(s, 96) * x2;
    store<f64>(at, x2);
  }
  keep(s, u0, v0);
  keep(s + 64, u1, v1);
}

/** Entry `index` of section `s` in lane 0, and of the section two further on in lane 1. */
function lanesOf(s: usize, index: usize): v128 {
  return f64x2(load<f64>(s + index * 8), load<f64>(s + index * 8, 128));
}

/** Two sections in each lane. The later pair trails by `LAG`, and so reads what the earlier one stored a while ago. */
function four(s: usize, scratch: usize, at: usize, end: usize): void {
  const lag = min(LAG, end - at);
  two(s, at, at + lag);
  // Coefficients stay in memory: in registers they would crowd out the states, which is slower by half.
  for (let index: usize = 0; index < 5; index++) {
    v128.store(scratch + index * 16, lanesOf(s, index));
    v128.store(scratch + index * 16, lanesOf(s + 64, index), 80);
  }
  let ua = lanesOf(s, 5);
  let va = lanesOf(s, 6);
  let ub = lanesOf(s + 64, 5);
  let vb = lanesOf(s + 64, 6);
  for (at += lag; at < end; at += 8) {
    const x = v128.load_lane<f64>(at - LAG, v128.load_zero<f64>(at), 1);
    const y = f64x2.add(f64x2.mul(v128.load(scratch, 0), x), ua);
    ua = f64x2.sub(f64x2.add(f64x2.mul(v128.load(scratch, 16), x), va), f64x2.mul(v128.load(scratch, 48), y));
    va = f64x2.sub(f64x2.mul(v128.load(scratch, 32), x), f64x2.mul(v128.load(scratch, 64), y));
    const z = f64x2.add(f64x2.mul(v128.load(scratch, 80), y), ub);
    ub = f64x2.sub(f64x2.add(f64x2.mul(v128.load(scratch, 96), y), vb), f64x2.mul(v128.load(scratch, 128), z));
    vb = f64x2.sub(f64x2.mul(v128.load(scratch, 112), y), f64x2.mul(v128.load(scratch, 144), z));
    v128.store_lane<f64>(at, z, 0);
    v128.store_lane<f64>(at - LAG, z, 1);
  }
  keep(s, f64x2.extract_lane(ua, 0), f64x2.extract_lane(va, 0));
  keep(s + 64, f64x2.extract_lane(ub, 0), f64x2.extract_lane(vb, 0));
  keep(s + 128, f64x2.extract_lane(ua, 1), f64x2.extract_lane(va, 1));
  keep(s + 192, f64x2.extract_lane(ub, 1), f64x2.extract_lane(vb, 1));
  two(s + 128, end - lag, end);
}

/** The sections lie from address 0 to `sectionsEnd`, then 160 free bytes. States are checked after every `runBytes` of samples. */
export function runSections(sectionsEnd: usize, samples: usize, end: usize, runBytes: usize): void {
  for (; samples < end; samples += runBytes) {
    const last = min(end, samples + runBytes);
    let s: usize = 0;
    for (; s + 256 <= sectionsEnd; s += 256) four(s, sectionsEnd, samples, last);
    for (; s + 128 <= sectionsEnd; s += 128) two(s, samples, last);
    if (s < sectionsEnd) one(s, samples, last);
  }
}
