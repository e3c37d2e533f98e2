import { filter, noise, upfirdn } from "@subband/core";
import { maxflatHalfband } from "@subband/design";
import { pythonPeer } from "../python.js";
import { inProcess, type Contender, type Row } from "../row.js";

const samples = (): Float64Array => noise({ length: 2 ** 20 });

function scipy(name: string, work: string, arrays: Record<string, Float64Array>): Contender {
  return pythonPeer({ name: `SciPy ${name}`, module: "scipy", setup: "from scipy import signal", work, arrays });
}

function firRow(length: number, floor: number): Row {
  return {
    title: `FIR, ${length} taps`,
    floor,
    prepare() {
      const arrays = { x: samples(), h: noise({ length, rms: length ** -0.5, seed: 1 }) };
      const direct = length <= 256 ? [scipy("lfilter", "signal.lfilter(h, 1, x)", arrays)] : [];
      return {
        ours: inProcess("filter", () => filter(arrays.x, { filter: arrays.h })),
        peers: [...direct, scipy("oaconvolve", "signal.oaconvolve(x, h)[:len(x)]", arrays)],
        tolerance: 1e-12,
      };
    },
  };
}

function upfirdnRow(title: string, floor: number, taps: () => ArrayLike<number>, up: number, down: number): Row {
  return {
    title,
    floor,
    prepare() {
      const arrays = { x: samples(), h: Float64Array.from(taps()) };
      return {
        ours: inProcess("upfirdn", () => upfirdn(arrays.x, { filter: arrays.h, up, down })),
        peers: [scipy("upfirdn", `signal.upfirdn(h, x, ${up}, ${down})`, arrays)],
        tolerance: 1e-12,
      };
    },
  };
}

export default [
  firRow(64, 1.5),
  firRow(2049, 1.3),
  upfirdnRow("Half-band of 63 taps, down 2", 3.5, () => maxflatHalfband({ order: 62 }).taps, 1, 2),
  upfirdnRow("Up 160, down 147, 3201 taps", 1.8, () => noise({ length: 3201, rms: 0.2, seed: 1 }), 160, 147),
];
