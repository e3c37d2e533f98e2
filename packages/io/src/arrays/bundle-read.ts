// The named arrays of an NPZ or MAT file as a value.
import { DataError, ParameterError, type Signal, type SignalInfo, type Transform } from "@subband/core";
import { nest, toData, warn } from "@subband/core/internal";
import { designOfArrays } from "../designs/coefficients.js";
import { checkValue, isRecord } from "../json/check-value.js";
import { optionName, type Contents, type ReadOptions } from "../options.js";
import { unnamedChannels } from "../samples/interleaved.js";
import { infoOf, kindOf, recordOf } from "../samples/records.js";
import type { ArrayForm } from "./bundle-write.js";
import { signalOfArray, type StoredArray } from "./stored-array.js";

type Arrays = Map<string, StoredArray>;

/** Names that a transform keeps for itself. */
const RESERVED = ["kind", "method", "settings", "shape", "source", "timing", "re", "im", "__proto__"];
/** With a sample rate, a matrix of at most this many rows holds channels. */
const MAX_GUESSED_CHANNELS = 256;

function inForm({ shape, re, im }: StoredArray, form: ArrayForm): unknown {
  if (form === "flag") return re[0] !== 0;
  if (form !== "lists")
    return form === "data" ? toData({ shape, re, ...(im && { im }) }) : { shape, re, ...(im && { im }) };
  if (shape.length === 0) return re[0];
  return im ? { re: nest(re, shape), im: nest(im, shape) } : nest(re, shape);
}

/** The values that Subband wrote, or undefined if the notes do not describe these arrays. */
function restore(arrays: Arrays, notes: string): Record<string, Contents> | undefined {
  const unused = new Set(arrays.keys());
  const revive = (_key: string, item: unknown): unknown => {
    if (!isRecord(item) || typeof item.$array !== "string") return item;
    const { $array: name, as, dimensions, ...rest } = item;
    const array = arrays.get(name);
    if (!array) throw new DataError(`there is no array "${name}"`);
    unused.delete(name);
    // A MAT-file forgets whether a vector was 1-D, a row or a column.
    const shape = dimensions as number[];
    const long = (lengths: number[]): string =>
      lengths.includes(0) ? "0" : lengths.filter((length) => length !== 1).join();
    if (long(shape) !== long(array.shape)) throw new DataError(`the array "${name}" has changed its shape`);
    const value = inForm({ ...array, shape }, as as ArrayForm);
    return as === "spread" ? { ...rest, ...(value as object) } : value;
  };
  try {
    const { subband } = JSON.parse(notes, revive) as { subband: Record<string, Contents> };
    Object.values(subband).forEach(checkValue);
    unused.delete("sampleRate");
    return unused.size === 0 && Object.keys(subband).length > 0 ? subband : undefined;
  } catch {
    return undefined;
  }
}

function rateAmong(arrays: Arrays): [name: string, rate: number] | undefined {
  for (const [name, { re }] of arrays) {
    if (!/^(sample_?rate|fs)$/i.test(name) || re.length !== 1 || arrays.size === 1) continue;
    if (re[0] > 0 && re[0] < Infinity) return [name, re[0]];
    throw new DataError(`the array ${name} is ${re[0]}, which is no sample rate`);
  }
  return undefined;
}

function plainSignal(array: StoredArray, rate: Partial<SignalInfo>, options: ReadOptions): Signal {
  const { shape } = array;
  const few = Math.min(...shape);
  const guessed =
    rate.sampleRate !== undefined &&
    shape.length === 2 &&
    few > 0 &&
    few <= MAX_GUESSED_CHANNELS &&
    shape[0] !== shape[1];
  return { ...signalOfArray(array, { channels: options.channels ?? (guessed ? few : undefined) }), ...rate };
}

function namedArrays(arrays: Arrays, source: SignalInfo): Transform {
  const transform: Transform = { kind: "transform", settings: {}, source };
  for (const [name, array] of arrays) {
    if (
      name === "shape" &&
      array.shape.length <= 1 &&
      array.re.every((length) => Number.isInteger(length) && length >= 0)
    )
      transform.shape = [...array.re];
    else transform[RESERVED.includes(name) ? `${name}_` : name] = inForm(array, "data");
  }
  return transform;
}

/** `notes` is what Subband wrote beside the arrays, if it wrote the file. */
export function fromArrays(stored: Arrays, notes: string, options: ReadOptions): Contents {
  const own = restore(stored, notes) ?? {};
  const [rateName, sampleRate] = rateAmong(stored) ?? [];
  const rate = sampleRate === undefined ? {} : { sampleRate };
  const arrays = new Map([...stored].filter(([name]) => name !== rateName));
  const names = [...arrays.keys()];
  if (options.as === "design" && Object.keys(own).length === 0 && names.length > 0 && options.array === undefined)
    return designOfArrays([...arrays]);
  if (options.array !== undefined) {
    const array = stored.get(options.array);
    if (Object.hasOwn(own, options.array) && options.channels === undefined) return own[options.array];
    if (array) return plainSignal(array, kindOf(Object.values(own)[0]) === "transform" ? {} : rate, options);
    throw new ParameterError("array", `array must be one of ${names.join(", ")}, got "${options.array}"`);
  }
  const [main, ...others] = Object.values(own);
  if (Object.keys(own).length > 0 && options.channels === undefined) {
    if (others.length === 0) return main;
    if (kindOf(main) === "signal" && !Array.isArray(main)) {
      const { storedAs: _storedAs, ...info } = infoOf(main as Signal);
      return namedArrays(arrays, info);
    }
    if (kindOf(main)) {
      warn(
        options,
        `the file also holds ${Object.keys(own).slice(1).join(", ")}; to read one, set ${optionName("array")}`,
      );
      return main;
    }
  }
  if (names.length === 0) throw new DataError("the file holds no numeric array");
  if (names.length === 1 || names.every((_, i) => arrays.has(`out${i}`))) {
    const ordered = names.length === 1 ? [...arrays.values()] : names.flatMap((_, i) => arrays.get(`out${i}`) ?? []);
    return recordOf(ordered.map((array) => plainSignal(array, rate, options)));
  }
  return namedArrays(arrays, { ...rate, startTime: 0, channels: unnamedChannels(options.channels ?? 1) });
}
