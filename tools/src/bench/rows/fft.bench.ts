import { analyticSignal, fft, noise, rfft, type NdArray } from "@subband/core";
import Radix4 from "fft.js";
import { loadEmscripten } from "../emscripten.js";
import { pythonPeer } from "../python.js";
import { inProcess, type Contender, type Row } from "../row.js";

const N = 4096;
const REPEATS = 500;

const interleaved = ({ re, im }: Required<NdArray>): Float64Array =>
  new Float64Array(2 * re.length).map((_, i) => (i % 2 === 0 ? re : im)[i >> 1]);

/** Only `work` is timed; `flatten` puts its result in the peers' order. */
function ours(work: () => Required<NdArray>, repeats: number, flatten = interleaved): Contender {
  return { ...inProcess("Subband", () => work().re, repeats), result: () => flatten(work()) };
}

function complexRow(title: string, floor: number, peer: (pairs: Float64Array) => Contender): Row {
  return {
    title,
    floor,
    prepare() {
      const x = { shape: [N], re: noise({ length: N }), im: noise({ length: N, seed: 1 }) };
      return { ours: ours(() => fft(x), REPEATS), peers: [peer(interleaved(x))], tolerance: 1e-11 };
    },
  };
}

const realRow: Row = {
  title: `Real FFT of ${N}, float32`,
  floor: 1,
  async prepare() {
    const x = Float32Array.from(noise({ length: N }));
    const pffft = await loadEmscripten("@echogarden/pffft-wasm/simd");
    const setup = pffft._pffft_new_setup(N, 0);
    const [input, output, scratch] = [0, 1, 2].map(() => pffft._pffft_aligned_malloc(4 * N));
    const peer = (): Float32Array => {
      pffft.HEAPF32.set(x, input / 4);
      pffft._pffft_transform_ordered(setup, input, output, scratch, 0);
      return pffft.HEAPF32.slice(output / 4, output / 4 + N);
    };
    // PFFFT keeps the Nyquist bin in the imaginary part of bin 0.
    const packed = (bins: Required<NdArray>): Float64Array =>
      interleaved(bins)
        .with(1, bins.re[N / 2])
        .slice(0, N);
    return {
      ours: ours(() => rfft(x), REPEATS, packed),
      peers: [inProcess("pffft-wasm SIMD", peer, REPEATS)],
      tolerance: 2e-4,
    };
  },
};

const analyticRow: Row = {
  title: "Analytic signal",
  floor: 1.3,
  prepare() {
    const x = noise({ length: 2 ** 20 });
    const work = { setup: "from scipy import signal", work: "signal.hilbert(x)", flatten: "y.view('f8')" };
    const peer = pythonPeer({ name: "SciPy hilbert", module: "scipy", arrays: { x }, ...work });
    return { ours: ours(() => analyticSignal(x), 1), peers: [peer], tolerance: 1e-13 };
  },
};

export default [
  complexRow(`Complex FFT of ${N}`, 1, (pairs) => {
    const work = { setup: "from scipy import fft; z = pairs.view('c16')", work: "fft.fft(z)", flatten: "y.view('f8')" };
    return pythonPeer({ name: "SciPy fft", module: "scipy", arrays: { pairs }, repeats: REPEATS, ...work });
  }),
  complexRow(`Complex FFT of ${N}, in JavaScript`, 2, (pairs) => {
    const engine = new Radix4(N);
    const work = (): Float64Array => {
      const out = new Float64Array(2 * N);
      engine.transform(out, pairs);
      return out;
    };
    return inProcess("fft.js", work, REPEATS);
  }),
  realRow,
  analyticRow,
];
