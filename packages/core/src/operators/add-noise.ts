import { like, toNdArray, type DataInput, type Like, type NdArray, type RealArray } from "../arrays/data.js";
import { checkInteger, checkNumber } from "../errors/checks.js";
import { DataError, ParameterError } from "../errors/errors.js";
import { createRandom } from "../random/random.js";

export interface AddNoiseOptions {
  /** The noise's rms magnitude. */
  rms?: number;
  /** In place of `rms`: the noise is scaled to give exactly this ratio. Default 20 dB. */
  snrDb?: number;
  /** 0 to 2^32 - 1. */
  seed?: number;
  /** Picks one of a seed's independent sequences, such as one per channel. Default 0. */
  sequence?: number;
}

export const MAX_NOISE_SEQUENCE = 2 ** 21 - 2;

export function checkAddNoise({ rms, snrDb, seed = 0, sequence = 0 }: AddNoiseOptions): void {
  if (rms !== undefined && snrDb !== undefined)
    throw new ParameterError("snrDb", `give rms (${rms}) or snrDb (${snrDb}), not both`);
  checkNumber("rms", rms ?? 0, { min: 0 });
  checkNumber("snrDb", snrDb ?? 0, { min: -300, max: 300 });
  checkInteger("seed", seed, { min: 0, max: 2 ** 32 - 1 });
  checkInteger("sequence", sequence, { min: 0, max: MAX_NOISE_SEQUENCE });
}

/** Gives noise of rms 1 for each array in turn. It never repeats what `noise` makes of the same seed. */
function unitNoise({ seed = 0, sequence = 0 }: AddNoiseOptions): (x: NdArray) => Float64Array[] {
  const random = createRandom(seed + 2 ** 32 * (sequence + 1));
  return (x) => {
    const parts = partsOf(x).map((part) => new Float64Array(part.length));
    const scale = 1 / Math.sqrt(parts.length);
    for (let i = 0; i < x.re.length; i++) for (const part of parts) part[i] = scale * random.normal();
    return parts;
  };
}

const partsOf = ({ re, im }: NdArray): RealArray[] => (im ? [re, im] : [re]);

function energy(parts: RealArray[]): number {
  let sum = 0;
  for (const part of parts) for (let i = 0; i < part.length; i++) sum += part[i] * part[i];
  return sum;
}

function plus(x: NdArray, noise: Float64Array[], rms: number): NdArray {
  const [re, im] = partsOf(x).map((part, p) => part.map((value, i) => value + rms * noise[p][i]));
  return x.im ? { shape: x.shape, re, im } : { shape: x.shape, re };
}

/** {@link addNoise} of a given rms, for consecutive blocks. */
export function noiseAdder(options: AddNoiseOptions & { rms: number }): <T extends DataInput>(block: T) => Like<T> {
  checkAddNoise(options);
  const next = unitNoise(options);
  return (block) => {
    const x = toNdArray(block);
    return like(block, plus(x, next(x), options.rms));
  };
}

/**
 * Adds white Gaussian noise, complex if the input is. A seed always gives the same noise.
 * @example addNoise(testImage(), { rms: 20, seed: 1 })
 */
export function addNoise<T extends DataInput>(x: T, options: AddNoiseOptions = {}): Like<T> {
  if (options.rms !== undefined) return noiseAdder({ ...options, rms: options.rms })(x);
  checkAddNoise(options);
  const input = toNdArray(x);
  const signal = energy(partsOf(input));
  if (input.re.length > 0 && !(signal > 0 && signal < Infinity)) {
    throw new DataError(`the input's energy is ${signal}, so no noise has a ratio to it; give rms in place of snrDb`);
  }
  const noise = unitNoise(options)(input);
  return like(x, plus(input, noise, Math.sqrt(signal / energy(noise)) * 10 ** (-(options.snrDb ?? 20) / 20)));
}
