// Second-order sections in transposed direct form II, in place on float64 samples, AssemblyScript.
//
// A section is 64 bytes: b0, b1, b2, a1, a2, then its two states. One section alone waits on its own last output, so
// up to four run in one loop, where the processor overlaps them.

/** Both states are dropped below this, long before they would turn into slow denormal numbers. */
const NEGLIGIBLE: f64 = 1e-250;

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

function four(s: usize, at: usize, end: usize): void {
  let u0 = load<f64>(s, 40);
  let v0 = load<f64>(s, 48);
  let u1 = load<f64>(s, 104);
  let v1 = load<f64>(s, 112);
  let u2 = load<f64>(s, 168);
  let v2 = load<f64>(s, 176);
  let u3 = load<f64>(s, 232);
  let v3 = load<f64>(s, 240);
  for (; at < end; at += 8) {
    const x0 = load<f64>(at);
    const x1 = load<f64>(s, 0) * x0 + u0;
    u0 = load<f64>(s, 8) * x0 + v0 - load<f64>(s, 24) * x1;
    v0 = load<f64>(s, 16) * x0 - load<f64>(s, 32) * x1;
    const x2 = load<f64>(s, 64) * x1 + u1;
    u1 = load<f64>(s, 72) * x1 + v1 - load<f64>(s, 88) * x2;
    v1 = load<f64>(s, 80) * x1 - load<f64>(s, 96) * x2;
    const x3 = load<f64>(s, 128) * x2 + u2;
    u2 = load<f64>(s, 136) * x2 + v2 - load<f64>(s, 152) * x3;
    v2 = load<f64>(s, 144) * x2 - load<f64>(s, 160) * x3;
    const x4 = load<f64>(s, 192) * x3 + u3;
    u3 = load<f64>(s, 200) * x3 + v3 - load<f64>(s, 216) * x4;
    v3 = load<f64>(s, 208) * x3 - load<f64>(s, 224) * x4;
    store<f64>(at, x4);
  }
  keep(s, u0, v0);
  keep(s + 64, u1, v1);
  keep(s + 128, u2, v2);
  keep(s + 192, u3, v3);
}

/** The sections lie from address 0 to `sectionsEnd`. States are checked after every `runBytes` of samples. */
export function runSections(sectionsEnd: usize, samples: usize, end: usize, runBytes: usize): void {
  for (; samples < end; samples += runBytes) {
    const last = min(end, samples + runBytes);
    let s: usize = 0;
    for (; s + 256 <= sectionsEnd; s += 256) four(s, samples, last);
    for (; s + 128 <= sectionsEnd; s += 128) two(s, samples, last);
    if (s < sectionsEnd) one(s, samples, last);
  }
}
