// Prototypes of 2 x overlap x bands taps whose squares sum to 1/2. "Phase k" is the taps k, k + bands, k + 2 bands, ...
import { windowFunction } from "@subband/core";
import { minimizeScalar, solveLeastSquares } from "@subband/core/internal";
import { kaiserLowpass } from "../channelizer/layout.js";

/** What band `band`'s analysis filter is the prototype times (Koilpillai and Vaidyanathan, 1992). */
export function carrier(bands: number, length: number, band: number, n: number): number {
  // In eighths of a turn over `bands`, so that whole turns come off exactly.
  const steps = 2 * (2 * band + 1) * (2 * n - length + 1) + (band % 2 === 0 ? 2 : -2) * bands;
  return 2 * Math.cos((Math.PI * (steps % (16 * bands))) / (8 * bands));
}

function phaseOf(taps: Float64Array, bands: number, phase: number): Float64Array {
  return Float64Array.from({ length: taps.length / bands }, (_, j) => taps[phase + j * bands]);
}

/** The bank's errors for an impulse at one phase: its autocorrelation at even lags, less a unit impulse. */
function defectsOf(values: Float64Array, bands: number): Float64Array {
  return Float64Array.from({ length: values.length / 2 }, (_, lag) => {
    let sum = 0;
    for (let j = 2 * lag; j < values.length; j++) sum += values[j] * values[j - 2 * lag];
    return 2 * bands * sum - (lag === 0 ? 1 : 0);
  });
}

const largest = (values: ArrayLike<number>): number => Math.max(...Array.from(values, Math.abs));

/** The largest error in any sample when a unit impulse, at any position, goes through the bank and back. */
export function reconstructionErrorOf(taps: Float64Array, bands: number): number {
  return largest(Array.from({ length: bands }, (_, phase) => largest(defectsOf(phaseOf(taps, bands, phase), bands))));
}

/** The Kaiser lowpass whose cutoff reconstructs best (Lin and Vaidyanathan, 1998). */
export function kaiserPrototype(bands: number, overlap: number, kaiserBeta: number): Float64Array {
  const window = windowFunction({ window: "kaiser", kaiserBeta, length: 2 * overlap * bands });
  const withCutoff = (cutoff: number): Float64Array => {
    const taps = kaiserLowpass(window, cutoff / bands);
    const scale = Math.sqrt(0.5 / taps.reduce((sum, tap) => sum + tap * tap, 0));
    return taps.map((tap) => tap * scale);
  };
  const errorAt = (cutoff: number): number => reconstructionErrorOf(withCutoff(cutoff), bands);
  return withCutoff(minimizeScalar(errorAt, 0.45, 0.5 + 0.75 / overlap, 1e-5).x);
}

/**
 * Newton's method with the shortest step, in place, until the phase has no defects and `balance` is orthogonal to it.
 * Steps are cut to a fraction of the taps, as the outer lags' equations are nearly singular.
 */
function projectPhase(values: Float64Array, balance: Float64Array, bands: number): void {
  const at = (j: number): number => (j >= 0 && j < values.length ? values[j] : 0);
  const reach = 0.05 / Math.sqrt(bands);
  for (let iteration = 0; iteration < 60; iteration++) {
    const defects = [...defectsOf(values, bands), balance.reduce((sum, weight, j) => sum + weight * values[j], 0)];
    const size = largest(defects);
    if (size < 1e-15) return;
    const slopes = Array.from({ length: values.length / 2 }, (_, lag) =>
      values.map((_value, j) => 2 * bands * (at(j + 2 * lag) + at(j - 2 * lag))),
    );
    const step = solveLeastSquares([...slopes, balance], defects, size);
    const fraction = Math.min(1, reach / largest(step));
    step.forEach((change, j) => (values[j] -= fraction * change));
  }
}

/** A prototype near `start` that reconstructs exactly and puts a constant wholly into band 0. */
export function exactPrototype(start: Float64Array, bands: number): Float64Array {
  const { length } = start;
  const taps = new Float64Array(length);
  for (let phase = 0; 2 * phase < bands; phase++) {
    const values = phaseOf(start, bands, phase);
    if (2 * phase + 1 === bands) {
      // This phase is its own mirror image, and then two taps are all that the conditions allow.
      values.fill(0).fill(0.5 / Math.sqrt(bands), values.length / 2 - 1, values.length / 2 + 1);
    } else {
      // A constant stays in band 0 if this phase of its filter sums to the same as the mirrored one.
      const lowpassAt = (n: number): number => carrier(bands, length, 0, n);
      const balance = values.map((_, j) => lowpassAt(phase + j * bands) - lowpassAt(length - 1 - phase - j * bands));
      projectPhase(values, balance, bands);
    }
    values.forEach((value, j) => (taps[phase + j * bands] = taps[length - 1 - phase - j * bands] = value));
  }
  return taps;
}
