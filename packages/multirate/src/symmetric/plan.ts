// Which jobs make one block of a rate change with a linear-phase filter.
import type { ButterflyJob, Job } from "./jobs.js";
import { mirrorOf, unitCount, type MirroredTaps } from "./mirror.js";

export interface Plan {
  jobs: Job[];
  up: number;
  down: number;
  /** The filter's. */
  length: number;
}

export function productsOf({ jobs }: Plan): number {
  return jobs.reduce((products, { coefficients }) => products + coefficients.length, 0);
}

/** Taps `first`, `first + stride`, ... below `end`. */
function everyNth(taps: Float64Array, first: number, stride: number, end = taps.length): Float64Array {
  return Float64Array.from(
    { length: Math.max(0, Math.ceil((end - first) / stride)) },
    (_, j) => taps[first + j * stride],
  );
}

/** For the taps `first`, `first + stride`, ... of the first half and their mirrors. The centre tap has no partner to add. */
export function foldJobs(filter: MirroredTaps, first: number, stride: number, top: number, output: number): Job[] {
  const { taps, symmetry: sign } = filter;
  const half = Math.floor(taps.length / 2);
  const coefficients = everyNth(taps, first, stride, half);
  const jobs: Job[] = [
    { kind: "fold", coefficients, top: top - first, output, span: taps.length - 1 - 2 * first, stride, sign },
  ];
  if (unitCount(filter) > half && half % stride === first)
    jobs.push({ kind: "plain", coefficients: taps.slice(half, half + 1), top: top - half, output });
  return jobs.filter((job) => job.coefficients.length > 0);
}

function interpolatorJobs(filter: MirroredTaps): Job[] {
  const { taps, symmetry: sign } = filter;
  const half = Math.floor(taps.length / 2);
  return [
    { kind: "share", coefficients: taps.slice(0, half), top: 0, output: 0, span: taps.length - 1, sign },
    { kind: "plain", coefficients: taps.slice(half, unitCount(filter)), top: 0, output: half },
  ];
}

/** `phase` padded with |shift| zeros, so that it and its mirror image read the same inputs. */
function butterflyCoefficients(phase: Float64Array, shift: number): ButterflyJob["coefficients"] {
  const padded = new Float64Array(phase.length + Math.abs(shift));
  padded.set(phase, Math.max(shift, 0));
  return padded.map((_, j) => {
    const [a, b] = [padded[j >> 1], padded[padded.length - 1 - (j >> 1)]];
    return (j % 2 === 0 ? a + b : a - b) / 2;
  });
}

function rationalJobs({ taps, symmetry }: MirroredTaps, up: number, down: number): Job[] {
  const outputOf = new Int32Array(up);
  for (let m = 0; m < up; m++) outputOf[(m * down) % up] = m;
  const topOf = (m: number): number => Math.floor((m * down) / up);
  return Array.from(outputOf.subarray(0, taps.length)).flatMap((output, branch): Job[] => {
    const phase = everyNth(taps, branch, up);
    const [top, mirror] = [topOf(output), mirrorOf(branch, taps.length, up)];
    if (mirror === branch) return foldJobs({ taps: phase, symmetry }, 0, 1, top, output);
    // The mirror phase is taken from the block in which its inputs are nearest.
    const partner = outputOf[mirror] - up * Math.round((topOf(outputOf[mirror]) - top) / down);
    const shift = topOf(partner) - top;
    if (Math.abs(shift) >= phase.length) return [{ kind: "plain", coefficients: phase, top, output }];
    if (mirror < branch) return [];
    // The pair is done in the block of its latest input, so that no job looks ahead.
    const ahead = Number(partner >= up);
    const places = {
      top: top + Math.max(shift, 0) - ahead * down,
      output: output - ahead * up,
      partner: partner - ahead * up,
    };
    return [{ kind: "butterfly", coefficients: butterflyCoefficients(phase, shift), sign: symmetry, ...places }];
  });
}

/** `up` and `down` are coprime. With `up` 1 the only phase is its own mirror, which gives the folded decimator. */
export function planSymmetric(filter: MirroredTaps, up: number, down: number): Plan {
  const jobs = down === 1 && up > 1 ? interpolatorJobs(filter) : rationalJobs(filter, up, down);
  return { jobs, up, down, length: filter.taps.length };
}
