import { spawnSync } from "node:child_process";
import { resample } from "@subband/multirate";
import { loadEmscripten } from "../emscripten.js";
import { pythonPeer } from "../python.js";
import { inProcess, MissingPeer, type Contender, type Row } from "../row.js";

const LENGTH = 2 ** 20;
const [FROM, TO] = [44100, 48000];
/** Peers differ in how they end, so the results are compared up to here. */
const COMPARED = Math.floor((LENGTH * TO) / FROM) - 1000;

// With no specifications soxr_create gives float32 at SOXR_HQ, on one thread.
const SOXR = `
from ctypes import CDLL, byref, c_double, c_size_t, c_void_p
soxr = CDLL("libsoxr.so.0")
soxr.soxr_create.restype = c_void_p
def convert(x):
    state = c_void_p(soxr.soxr_create(c_double(${FROM}), c_double(${TO}), 1, None, None, None, None))
    y, made, done = np.empty(len(x) * ${TO} // ${FROM} + 2, "f4"), 0, c_size_t()
    for start in [*range(0, len(x), 32768), None]:
        block = None if start is None else c_void_p(x.ctypes.data + 4 * start)
        soxr.soxr_process(state, block, c_size_t(32768 if block else 0), None, c_void_p(y.ctypes.data + 4 * made), c_size_t(len(y) - made), byref(done))
        made += done.value
    soxr.soxr_delete(state)
    return y
`;

function soxr(x: Float32Array): Contender {
  if (spawnSync("python3", ["-c", 'import ctypes; ctypes.CDLL("libsoxr.so.0")']).status !== 0)
    throw new MissingPeer("libsoxr");
  const work = { setup: SOXR, work: "convert(x)", flatten: `y[:${COMPARED}]` };
  return { ...pythonPeer({ name: "libsoxr", module: "numpy", arrays: { x }, ...work }), name: "libsoxr HQ" };
}

async function speex(x: Float32Array): Promise<Contender> {
  const module = await loadEmscripten("@echogarden/speex-resampler-wasm/simd");
  const block = 8192;
  const [counts, input, output] = [8, 4 * block, 8 * block].map((bytes) => module._malloc(bytes));
  return inProcess("speex-resampler-wasm SIMD, quality 10", () => {
    const state = module._speex_resampler_init(1, FROM, TO, 10, counts);
    module._speex_resampler_skip_zeros(state);
    const y = new Float32Array(Math.ceil((LENGTH * TO) / FROM));
    for (let start = 0, made = 0; start < LENGTH; start += block) {
      module.HEAPF32.set(x.subarray(start, start + block), input / 4);
      module.HEAPU32.set([block, 2 * block], counts / 4);
      module._speex_resampler_process_float(state, 0, input, counts, output, counts + 4);
      const count = module.HEAPU32[counts / 4 + 1];
      y.set(module.HEAPF32.subarray(output / 4, output / 4 + count), made);
      made += count;
    }
    module._speex_resampler_destroy(state);
    return y.subarray(0, COMPARED);
  });
}

function row(suffix: string, floor: number, peer: (x: Float32Array) => Contender | Promise<Contender>): Row {
  return {
    title: `Resample 44.1 to 48 kHz, float32, high${suffix}`,
    floor,
    async prepare() {
      // Faded tones, well inside every contender's passband.
      const x = new Float32Array(LENGTH).map(
        (_, n) => (Math.sin(0.1 * n) + Math.sin(1.3 * n)) * Math.sin((Math.PI * n) / LENGTH),
      );
      const ours = inProcess("resample", () => resample(x, { sampleRate: FROM, to: TO }).subarray(0, COMPARED));
      return { ours, peers: [await peer(x)], tolerance: 1e-4, rounds: 15 };
    },
  };
}

export default [row("", 0.8, soxr), row(", in JavaScript", 5, speex)];
