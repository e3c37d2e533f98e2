// How one sample is stored. An `int` or `uint` is a count, taken as it is; `pcm` is an integer that stands for [-1, 1).

export const SAMPLE_BYTES = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int24: 3,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float16: 2,
  float32: 4,
  float64: 8,
} as const;

export type SampleType = keyof typeof SAMPLE_BYTES;

export const ENCODINGS = [
  ...(["float32", "float64", "pcm8", "pcm16", "pcm24", "pcm32", "pcm64"] as const),
  ...(["int8", "uint8", "int16", "uint16", "int24", "int32", "uint32", "int64", "steim1", "steim2"] as const),
];

export type Encoding = (typeof ENCODINGS)[number];

export interface SampleFormat {
  type: SampleType;
  littleEndian: boolean;
  /** The integer range stands for [-1, 1). */
  scaled?: boolean;
}

export function isSampleType(name: string | undefined): name is SampleType {
  return name !== undefined && Object.hasOwn(SAMPLE_BYTES, name);
}

export function isFloat(type: string): boolean {
  return type.startsWith("float");
}

/** The least and greatest value of an integer type. */
export function rangeOf(type: SampleType): [number, number] {
  const count = 256 ** SAMPLE_BYTES[type];
  const [least, beyond] = type.startsWith("u") ? [0, count] : [-count / 2, count / 2];
  return [least, Math.min(beyond - 1, beyond * (1 - 2 ** -53))];
}

/** A stored value is `sample * gain + zero`. */
export function scalingOf({ type, scaled }: SampleFormat): { gain: number; zero: number } {
  if (!scaled || isFloat(type)) return { gain: 1, zero: 0 };
  const gain = 256 ** SAMPLE_BYTES[type] / 2;
  return { gain, zero: type.startsWith("u") ? gain : 0 };
}

/** The `storedAs` of samples in this format. */
export function storedName({ type, scaled }: SampleFormat): string {
  return scaled && !isFloat(type) ? `pcm${8 * SAMPLE_BYTES[type]}` : type;
}

/** Whether samples stored that way come from integers, unscaled. */
export function isCounts(storedAs = ""): boolean {
  return /^(u?int|steim)/.test(storedAs);
}

/** Whether float32 holds every sample that was stored that way. */
export function fitsFloat32(storedAs = ""): boolean {
  return /^((pcm|u?int)(8|16|24)|float(16|32))$/.test(storedAs);
}
