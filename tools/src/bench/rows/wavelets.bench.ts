import { noise, type DataInput, type Transform } from "@subband/core";
import { arraysOf, toNdArray } from "@subband/core/internal";
import { dwt, swt } from "@subband/wavelets";
import { peakMemory } from "../processes.js";
import { pythonPeer } from "../python.js";
import { inProcess, MissingPeer, type Contender, type LimitRow, type Row } from "../row.js";

const samples = (length = 2 ** 20): Float64Array => noise({ length });

function joined(parts: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/** Only `work` is timed: its bands are joined, coarsest first, for the check alone. */
function banded<T>(name: string, work: () => T, bandsOf: (result: T) => ArrayLike<number>[]): Contender {
  const timed = inProcess(name, () => {
    work();
    return [];
  });
  return { ...timed, result: () => joined(bandsOf(work())) };
}

function ours(work: () => Transform): Contender {
  return banded("Subband", work, (result) =>
    arraysOf(result)
      .map(([, band]) => toNdArray(band).re)
      .reverse(),
  );
}

function pywaveletsRow(
  title: string,
  floor: number,
  length: number,
  transform: (x: Float64Array) => Transform,
  work: string,
): Row {
  return {
    title,
    floor,
    prepare() {
      const x = samples(length);
      const flatten = "np.concatenate([np.ravel(band) for band in y])";
      const peer = pythonPeer({
        name: "PyWavelets",
        module: "pywt",
        setup: "import pywt",
        work,
        flatten,
        arrays: { x },
      });
      // PyWavelets' bior4.4 has 12 digits.
      return { ours: ours(() => transform(x)), peers: [peer], tolerance: 1e-10, rounds: 15 };
    },
  };
}

interface DiscreteWavelets {
  wavedec(data: number[], wavelet: string, mode: string, level: number): number[][];
}

const NPM_PEER = "discrete-wavelets";

const npmRow: Row = {
  title: "dwt db4, 5 levels, against JavaScript",
  floor: 10,
  async prepare() {
    const loaded: unknown = await import(NPM_PEER).catch(() => {
      throw new MissingPeer(NPM_PEER);
    });
    // A CommonJS build has its default export one level further down.
    const { default: outer } = loaded as { default: DiscreteWavelets & { default?: DiscreteWavelets } };
    const library = outer.default ?? outer;
    const x = samples();
    const list = Array.from(x);
    const peer = banded(
      NPM_PEER,
      () => library.wavedec(list, "db4", "symmetric", 5),
      (bands) => bands,
    );
    return { ours: ours(() => dwt(x, { bank: "db4", levels: 5 })), peers: [peer], tolerance: 1e-9, rounds: 7 };
  },
};

/** In a process of its own, whose peak resident memory is the transform's. */
function memoryRow(method: "dwt" | "swt", shape: number[], levels: number): LimitRow {
  const script = `
    import { ${method} as transform } from ${JSON.stringify(import.meta.resolve("@subband/wavelets"))};
    const shape = ${JSON.stringify(shape)};
    transform(new Float64Array(4096));
    const re = new Float64Array(shape.reduce((a, b) => a * b)).fill(1);
    const before = process.memoryUsage.rss();
    const result = transform({ shape, re }, { levels: ${levels} });
    const output = Object.values(result).reduce((bytes, band) => bytes + ((band.re ?? band).byteLength ?? 0), 0);
    console.log(String(before + output));`;
  return {
    title: `Peak memory beyond input and output, ${method} of ${shape.join(" x ")}`,
    unit: "inputs",
    limit: 2,
    measure() {
      const { bytes, printed } = peakMemory(["--input-type=module", "-e", script]);
      return (bytes - Number(printed[0])) / (8 * shape.reduce((a, b) => a * b));
    },
  };
}

const image = (re: Float64Array): DataInput => ({ shape: [2048, 2048], re });

export default [
  pywaveletsRow(
    "dwt db4, 5 levels",
    1.5,
    2 ** 20,
    (x) => dwt(x, { bank: "db4", levels: 5 }),
    "pywt.wavedec(x, 'db4', level=5)",
  ),
  npmRow,
  pywaveletsRow(
    "dwt bior4.4, 4 levels, 2048 x 2048",
    3,
    2 ** 22,
    (x) => dwt(image(x), { bank: "bior4.4", levels: 4 }),
    "pywt.wavedec2(x.reshape(2048, 2048), 'bior4.4', level=4)",
  ),
  pywaveletsRow(
    "swt db4, 5 levels",
    3.5,
    2 ** 20,
    (x) => swt(x, { bank: "db4", levels: 5 }),
    "pywt.swt(x, 'db4', level=5, trim_approx=True)",
  ),
  memoryRow("dwt", [2 ** 24], 5),
  memoryRow("dwt", [4096, 4096], 4),
  memoryRow("dwt", [256, 256, 256], 3),
  memoryRow("swt", [2 ** 23], 5),
  memoryRow("swt", [2048, 2048], 3),
];
