// A stage's minimum-phase twin over the stage itself is an all-pass that looks into the future, which a stored record
// allows. Kinoshita (2004) names the task; the procedure is Subband's.
import { DataError, irfft, rfft } from "@subband/core";
import type { DataInput, FirInput, Like, NdArray, ProgressOptions, RateOptions, RealArray } from "@subband/core";
import type { DesignRecord, WarningOptions } from "@subband/core";
import { checkAxis, checkDesignRate, checkInteger, complex, evaluatePolynomial, like } from "@subband/core/internal";
import {
  mapLines,
  nextFastLength,
  nyquistOf,
  precisionOf,
  refuse,
  toNdArray,
  toPrecision,
} from "@subband/core/internal";
import { warn, watchNonFinite } from "@subband/core/internal";
import { decimating, extentOf, MAX_CHAIN_LENGTH, minimumTwin, stagesOfChain, stageTaps, totalDown } from "./stages.js";
import { withUnitGain, type DecimatingStage } from "./stages.js";

/** `sampleRate` is the record's. */
export interface RemovePrecursorOptions extends RateOptions, WarningOptions, ProgressOptions {
  /** The linear-phase chain that made the record, or one FIR filter with `down`. */
  filter: FirInput;
  /** What a plain filter decimated by. */
  down?: number;
  /** The recorder has already moved its time stamps back by the chain's delay. Default false. */
  delayRemoved?: boolean;
  /** Default: the last. */
  axis?: number;
}

type Bins = Required<NdArray>;

/** The gain at the record's Nyquist frequency above which aliases matter: -60 dB. */
const ALIAS_LIMIT = 1e-3;

function stagesOf({ filter, down }: RemovePrecursorOptions): DecimatingStage[] {
  const chain = stagesOfChain(filter);
  if (chain) {
    if ((down ?? totalDown(chain)) !== totalDown(chain))
      refuse("down", `left out, or the chain's ${totalDown(chain)}`, down);
    return decimating(chain);
  }
  const taps = withUnitGain("filter", filter);
  if (down === undefined) refuse("down", "given with a plain filter: the factor that it decimated by, or 1", down);
  return [{ type: "fir", taps, down: checkInteger("down", down, { min: 1, max: MAX_CHAIN_LENGTH }) }];
}

/** The response at w / `down`, for the w of a real DFT of `size`: Horner's rule over the polyphase parts. */
function slowResponse(taps: readonly number[], down: number, size: number): Bins {
  const partAt = (phase: number): Bins =>
    rfft(
      taps.filter((_, n) => n % down === phase),
      { length: size },
    );
  const phases = Math.min(down, taps.length);
  const sum = partAt(phases - 1);
  const cos = sum.re.map((_, k) => Math.cos((2 * Math.PI * k) / (size * down)));
  const sin = sum.re.map((_, k) => Math.sin((2 * Math.PI * k) / (size * down)));
  for (let phase = phases - 2; phase >= 0; phase--) {
    const { re, im } = partAt(phase);
    for (let k = 0; k < re.length; k++) {
      const real = sum.re[k];
      sum.re[k] = re[k] + real * cos[k] + sum.im[k] * sin[k];
      sum.im[k] = im[k] + sum.im[k] * cos[k] - real * sin[k];
    }
  }
  return sum;
}

/** The angle by which each bin is to be turned. `delay` is added, in the record's samples. */
function correctionOf(
  stages: DecimatingStage[],
  size: number,
  delay: number,
  options: RemovePrecursorOptions,
): Float64Array {
  const angles = new Float64Array(size / 2 + 1).map((_, k) => (-2 * Math.PI * k * delay) / size);
  stages.forEach((stage, i) => {
    if (stage.type !== "fir") return;
    const twin = minimumTwin(stage.taps, { onProgress: (done) => options.onProgress?.((i + done) / stages.length) });
    for (const warning of twin.warnings) warn(options, `stage ${i + 1}: ${warning}`);
    const [g, h] = [twin.taps, stage.taps].map((taps) => slowResponse(taps, totalDown(stages.slice(i)), size));
    for (let k = 0; k < angles.length; k++) {
      angles[k] += Math.atan2(g.im[k] * h.re[k] - g.re[k] * h.im[k], g.re[k] * h.re[k] + g.im[k] * h.im[k]);
    }
  });
  return angles;
}

function turned(x: RealArray, angles: Float64Array, margin: number): RealArray {
  const size = 2 * (angles.length - 1);
  const last = x.length - 1;
  let mean = 0;
  for (let n = 0; n <= last; n++) mean += x[n] / x.length;
  const padded = new Float64Array(size);
  for (let n = 0; n <= last; n++) padded[n] = x[n] - mean;
  // Odd reflection keeps the value and the slope at each end. What comes before the record wraps to the array's end.
  const reach = Math.min(margin, last);
  for (let n = 1; n <= reach; n++) {
    const fade = (1 + Math.cos((Math.PI * n) / (reach + 1))) / 2;
    padded[size - n] = fade * (2 * padded[0] - padded[n]);
    padded[last + n] = fade * (2 * padded[last] - padded[last - n]);
  }
  const bins = rfft(padded);
  for (let k = 0; k < angles.length; k++) {
    const [cos, sin, real] = [Math.cos(angles[k]), Math.sin(angles[k]), bins.re[k]];
    bins.re[k] = real * cos - bins.im[k] * sin;
    bins.im[k] = real * sin + bins.im[k] * cos;
  }
  const out = (irfft(bins, { length: size }) as Float64Array).subarray(0, x.length).map((value) => value + mean);
  return toPrecision(out, precisionOf(x));
}

function gainAtNyquist(stages: DecimatingStage[]): number {
  return stages.reduce((gain, stage, i) => {
    const at = complex.polar(1, Math.PI / totalDown(stages.slice(i)));
    return gain * complex.abs(evaluatePolynomial({ re: stageTaps(stage) }, at).value);
  }, 1);
}

/**
 * Turns a record made with a linear-phase chain into what its minimum-phase twin would have recorded, so that nothing
 * rings before an arrival. The last samples, as many as the chain is long, are unreliable.
 * @example removePrecursor(record, { filter: decimatorChain({ preset: "cs5376" }) })
 */
export function removePrecursor<T extends DataInput>(x: T, options: RemovePrecursorOptions): Like<T> {
  const stages = stagesOf(options);
  const down = totalDown(stages);
  const delayRemoved: unknown = options.delayRemoved ?? false;
  if (typeof delayRemoved !== "boolean") refuse("delayRemoved", "true or false", delayRemoved);
  if (options.sampleRate !== undefined) checkDesignRate("filter", options.filter, 2 * nyquistOf(options) * down);
  const array = toNdArray(x);
  const axis = checkAxis(options.axis ?? -1, array.shape);
  const count = array.shape[axis];
  const notFinite = (message: string): never => {
    throw new DataError(message);
  };
  watchNonFinite({ onWarning: notFinite }, "it would spread over the whole record, so cut it out or fill it")(array);

  const { length, delay } = extentOf(stages);
  const span = Math.ceil(length / down);
  const leak = gainAtNyquist(stages);
  if (leak > ALIAS_LIMIT) {
    warn(
      options,
      `the chain's gain at the record's Nyquist frequency is ${(20 * Math.log10(leak)).toFixed(1)} dB, above -60 dB; what has aliased cannot be corrected`,
    );
  }
  if (count > 0 && count <= span) {
    warn(
      options,
      `the record's ${count} samples are no longer than the chain's ${span}, so all of the result is unreliable`,
    );
  }
  if ((options.filter as DesignRecord).params?.phase === "minimum") {
    warn(
      options,
      "filter is already of minimum phase, so it has no precursor; give the linear chain that made the record",
    );
  }
  const margin = Math.max(256, 4 * span);
  const size = nextFastLength(count + 3 * margin);
  const angles = correctionOf(stages, size, delayRemoved ? delay / down : 0, options);
  return like(
    x,
    mapLines(array, axis, ({ re, im }) => ({ re: turned(re, angles, margin), im: im && turned(im, angles, margin) })),
  );
}
