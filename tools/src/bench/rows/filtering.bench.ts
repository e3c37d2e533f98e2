import { filter, noise, upfirdn } from "@subband/core";
import { maxflatHalfband } from "@subband/design";
import { pythonPeer } from "../python.js";
import { inProcess, type Contender, type LimitRow, type Row } from "../row.js";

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

/** Four resonators, whose ringing takes about a tenth of the signal to fall to the denormal numbers. */
const SOS = [0.3, 0.5, 0.7, 0.9].map((angle) => [0.1, 0.05, -0.1, 1, -2 * 0.99 * Math.cos(angle), 0.99 ** 2]);
const iir = (x: Float64Array): Contender => inProcess("filter", () => filter(x, { filter: { kind: "iir", sos: SOS } }));

const iirRow: Row = {
  title: "IIR, 4 sections",
  floor: 1.5,
  prepare() {
    const arrays = { x: samples(), sos: Float64Array.from(SOS.flat()) };
    return {
      ours: iir(arrays.x),
      peers: [scipy("sosfilt", "signal.sosfilt(sos.reshape(-1, 6), x)", arrays)],
      tolerance: 1e-12,
    };
  },
};

const silenceRow: LimitRow = {
  title: "IIR, silence after an impulse: its time over that of noise",
  unit: "times",
  limit: 1.2,
  async measure() {
    const contenders = [iir(new Float64Array(2 ** 20).fill(1, 0, 1)), iir(samples())];
    const best = [Infinity, Infinity];
    for (let round = 0; round < 40; round++)
      best[round % 2] = Math.min(best[round % 2], await contenders[round % 2].time());
    return best[0] / best[1];
  },
};

export default [
  firRow(64, 1.5),
  firRow(2049, 1.3),
  upfirdnRow("Half-band of 63 taps, down 2", 3.5, () => maxflatHalfband({ order: 62 }).taps, 1, 2),
  upfirdnRow("Up 160, down 147, 3201 taps", 1.8, () => noise({ length: 3201, rms: 0.2, seed: 1 }), 160, 147),
  iirRow,
  silenceRow,
];
