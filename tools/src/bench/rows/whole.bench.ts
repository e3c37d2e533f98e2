import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { analyticSignal, fft, filter, noise, type Signal } from "@subband/core";
import { windowFir } from "@subband/design";
import { collect, read } from "@subband/io";
import { resample } from "@subband/multirate";
import { dwt } from "@subband/wavelets";
import { COMMAND, wholeProcess } from "../processes.js";
import { MissingPeer, type LimitRow, type Row } from "../row.js";

const againstSox: Row = {
  title: "Whole process: 10 minutes of stereo WAV, 44.1 to 48 kHz, all cores",
  floor: 1.5,
  prepare() {
    const folder = mkdtempSync(join(tmpdir(), "subband-bench-"));
    const [input, ours, theirs] = ["in.wav", "ours.wav", "theirs.wav"].map((name) => join(folder, name));
    const made = spawnSync("sox", [
      "-r",
      "44100",
      "-n",
      "-b",
      "16",
      "-c",
      "2",
      input,
      "synth",
      "600",
      "sine",
      "997",
      "sine",
      "9001",
      "vol",
      "0.5",
    ]);
    if (made.error) throw new MissingPeer("sox");
    // Both write float32, so that neither dithers. One second of each is compared, away from the ends.
    const contenders = [
      [
        wholeProcess("subband", process.execPath, [COMMAND, "apply", "resample", input, "--to", "48000", "-o", ours]),
        ours,
      ],
      [wholeProcess("sox rate -h", "sox", [input, "-e", "float", "-b", "32", theirs, "rate", "-h", "48000"]), theirs],
    ] as const;
    const [first, second] = contenders.map(([contender, path]) => ({
      ...contender,
      close: () => rmSync(folder, { recursive: true, force: true }),
      async result() {
        await contender.time();
        return ((await collect(await read(readFileSync(path), { start: 300, duration: 1 }))) as Signal).re;
      },
    }));
    // They treat the input's 16-bit noise differently in the transition band.
    return { ours: first, peers: [second], tolerance: 1e-4, rounds: 7 };
  },
};

/** n log n would give 11.7. */
function growth(name: string, work: (x: Float64Array) => unknown): LimitRow {
  return {
    title: `Time at 10 million samples over that at 1 million: ${name}`,
    unit: "times",
    limit: 15,
    measure() {
      const [small, large] = [1e6, 1e7].map((length) => {
        const x = noise({ length });
        for (const start = performance.now(); performance.now() - start < 1000;) work(x);
        const times = Array.from({ length: 7 }, () => {
          const start = performance.now();
          work(x);
          return performance.now() - start;
        });
        return times.sort((a, b) => a - b)[3];
      });
      return large / small;
    },
  };
}

const lowpass = windowFir({ length: 255, cutoff: 0.3 });

export default [
  againstSox,
  growth("filter", (x) => filter(x, { filter: lowpass })),
  growth("resample", (x) => resample(x, { sampleRate: 44100, to: 48000 })),
  growth("fft", (x) => fft(x)),
  growth("analytic signal", (x) => analyticSignal(x)),
  growth("dwt", (x) => dwt(x, { levels: 5 })),
];
