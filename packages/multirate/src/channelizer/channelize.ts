// Bellanger, Bonnerot and Coudreuse (1976), "Digital filtering by polyphase network".
import { DataError, type DataInput, type NdArray, type Precision, type WarningOptions } from "@subband/core";
import {
  allocate,
  planFft,
  precisionOf,
  SampleBuffer,
  toNdArray,
  upfirdnLength,
  watchNonFinite,
} from "@subband/core/internal";
import { layoutOf, type ChannelizerOptions, type Layout } from "./layout.js";
import { mapItems } from "./map-items.js";

/** {@link channelize} in blocks of any size. Each result is complex, of the shape [bands, frames]. */
export interface Channelizer {
  process(block: DataInput): NdArray;
  /** Ends the input, returns the filters' tails, and resets. */
  flush(): NdArray;
  reset(): void;
  /** In frames. */
  readonly delay: number;
}

const SPREAD = "it spoils every band for the length of the prototype";

export function frameCount({ taps, hop }: Layout, length: number): number {
  return upfirdnLength(length, taps.length, 1, hop);
}

/** Weights the samples from `start` on and sums those `sums.length` apart, the first of them into `sums[turn]`. */
function fold(sums: Float64Array, weights: Float64Array, x: Float64Array, start: number, turn: number): void {
  const bands = sums.length;
  for (let branch = 0; branch < bands; branch++) {
    let sum = 0;
    for (let i = branch; i < weights.length; i += bands) sum += weights[i] * x[start + i];
    sums[branch + turn < bands ? branch + turn : branch + turn - bands] = sum;
  }
}

/** The polyphase filters and the FFT, for one signal. */
class Analysis {
  private readonly input: SampleBuffer[];
  private readonly weights: Float64Array;
  private readonly watch: ReturnType<typeof watchNonFinite>;
  private produced = 0;

  constructor(
    private readonly layout: Layout,
    readonly complex: boolean,
    private readonly precision: Precision,
    options: WarningOptions,
  ) {
    this.input = Array.from({ length: complex ? 2 : 1 }, () => new SampleBuffer());
    this.weights = layout.taps.toReversed();
    this.watch = watchNonFinite(options, SPREAD);
  }

  process(x: NdArray): NdArray {
    this.watch(x);
    this.input[0].append(x.re);
    if (x.im) this.input[1].append(x.im);
    const { end } = this.input[0];
    return this.emit(Math.min(Math.ceil(end / this.layout.hop), frameCount(this.layout, end)));
  }

  flush(): NdArray {
    return this.emit(frameCount(this.layout, this.input[0].end));
  }

  private emit(end: number): NdArray {
    const { bands, hop, taps } = this.layout;
    const frames = end - this.produced;
    const [outRe, outIm] = [allocate(bands * frames, this.precision), allocate(bands * frames, this.precision)];
    const out = { shape: [bands, frames], re: outRe, im: outIm };
    if (frames === 0) return out;
    const first = this.produced * hop - taps.length + 1;
    const parts = this.input.map((buffer) => {
      const samples = new Float64Array((frames - 1) * hop + taps.length);
      buffer.read(samples, first);
      buffer.forget(first + frames * hop);
      return samples;
    });
    const [re, im] = [new Float64Array(bands), new Float64Array(bands)];
    const transform = planFft(bands);
    for (let frame = 0; frame < frames; frame++) {
      // Each sample goes to the bin of its index in the whole signal, which keeps the bands' phases running.
      const turn = (((first + frame * hop) % bands) + bands) % bands;
      fold(re, this.weights, parts[0], frame * hop, turn);
      if (this.complex) fold(im, this.weights, parts[1], frame * hop, turn);
      else im.fill(0);
      transform(re, im);
      for (let band = 0; band < bands; band++) {
        outRe[band * frames + frame] = re[band];
        outIm[band * frames + frame] = im[band];
      }
    }
    this.produced = end;
    return out;
  }
}

export function channelizerFor(layout: Layout, options: WarningOptions): Channelizer {
  let analysis: Analysis | undefined;
  return {
    delay: layout.delay / layout.hop,
    process(block) {
      const x = toNdArray(block);
      if (x.shape.length !== 1) throw new DataError(`a block must be 1-D, got ${x.shape.join(" x ")}`);
      analysis ??= new Analysis(layout, x.im !== undefined, precisionOf(x), options);
      if (analysis.complex !== (x.im !== undefined))
        throw new DataError("a signal's blocks must be all real or all complex; call reset() between signals");
      return analysis.process(x);
    },
    flush() {
      const last = analysis ?? new Analysis(layout, false, "float64", options);
      analysis = undefined;
      return last.flush();
    },
    reset() {
      analysis = undefined;
    },
  };
}

export function createChannelizer(options: ChannelizerOptions): Channelizer {
  return channelizerFor(layoutOf(options), options);
}

/**
 * Splits a signal into evenly spaced bands. Band k is the signal times exp(-2 pi j k n / bands), put through the
 * prototype (the full convolution) and downsampled by bands / oversample. The last axis becomes [bands, frames].
 * @example channelize([1, 2, 3, 4], { bands: 2, prototype: [1, 1] }).re // 1, 5, 4 and 1, 1, -4
 */
export function channelize(x: DataInput, options: ChannelizerOptions): NdArray {
  const stream = channelizerFor(layoutOf(options), { onWarning: () => undefined });
  const array = toNdArray(x);
  watchNonFinite(options, SPREAD)(array);
  return mapItems(array, 1, stream);
}
