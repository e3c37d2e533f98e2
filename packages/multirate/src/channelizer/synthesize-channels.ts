import { DataError } from "@subband/core";
import type { Data, DataInput, NdArray, Precision, RealArray, WarningOptions } from "@subband/core";
import { allocate, checkInteger, planFft, precisionOf, runConvolution, SampleBuffer } from "@subband/core/internal";
import { toData, toNdArray, watchNonFinite, type PolyphaseFilter } from "@subband/core/internal";
import { equalizersOf } from "./equalizers.js";
import { layoutOf, type ChannelizerOptions, type Layout } from "./layout.js";
import { mapItems } from "./map-items.js";

/** The channeliser's options, where `sampleRate` is still the wideband rate, and these. */
export interface SynthesizerOptions extends ChannelizerOptions {
  /** Of the signal that was split. Default: the longest that gives as many frames, up to a frame's worth more. */
  length?: number;
  /** Return only the real part, as suits a signal that was real. Default false. */
  real?: boolean;
}

/** {@link synthesizeChannels} in blocks of the shape [bands, frames], with any number of frames. */
export interface ChannelSynthesizer {
  process(block: DataInput): Data;
  /** Ends the input, returns what is left, and resets. */
  flush(): Data;
  reset(): void;
  /** In output samples. It is negative: the channeliser's delay is taken out again. */
  readonly delay: number;
  /** How many samples of the channeliser's input pass before the first comes out here. */
  readonly latency: number;
}

interface Plan extends Layout {
  weights: Float64Array;
  equalizers: PolyphaseFilter[];
  /** Frames that the longest equaliser looks ahead. */
  lookahead: number;
  length?: number;
  real?: boolean;
}

const SPREAD = "it spoils the output for the length of the synthesis filters";

export function synthesizedLength({ hop, taps }: Layout, frames: number): number {
  return frames === 0 ? 0 : Math.max(0, frames * hop - taps.length + 1);
}

/** The real or the imaginary part of the output. Position t holds the signal's sample t - (taps - 1). */
class Part {
  private readonly phases: SampleBuffer[];
  /** Sums that later frames will still add to. */
  private overlap = new Float64Array(0);
  private sums = new Float64Array(0);

  constructor(private readonly plan: Plan) {
    this.phases = plan.equalizers.map(() => new SampleBuffer());
  }

  open(frames: number): void {
    this.sums = new Float64Array(frames * this.plan.hop + this.plan.taps.length);
    this.sums.set(this.overlap);
  }

  /** Adds the prototype times `branches`, which repeat, beginning with branch `turn`. */
  spread(frame: number, branches: Float64Array, turn: number): void {
    const { sums } = this;
    const { weights, bands, hop } = this.plan;
    for (let branch = 0; branch < bands; branch++) {
      const value = branches[branch + turn < bands ? branch + turn : branch + turn - bands];
      for (let i = branch, at = frame * hop + branch; i < weights.length; i += bands, at += bands)
        sums[at] += value * weights[i];
    }
  }

  close(frames: number): void {
    const { sums, plan } = this;
    const column = new Float64Array(frames);
    this.phases.forEach((buffer, phase) => {
      for (let frame = 0; frame < frames; frame++) column[frame] = sums[frame * plan.hop + phase];
      buffer.append(column);
    });
    this.overlap = sums.slice(frames * plan.hop);
  }

  /** Positions `from` up to `to`, equalised. */
  read(from: number, to: number, precision: Precision): RealArray {
    const { hop, equalizers } = this.plan;
    const out = allocate(to - from, precision);
    equalizers.forEach((filter, phase) => {
      const [first, end] = [Math.ceil((from - phase) / hop), Math.ceil((to - phase) / hop)];
      if (end === first) return;
      const half = (filter.taps.length - 1) / 2;
      const column = new Float64Array(end - first);
      runConvolution(filter, this.phases[phase].read, first + half, column);
      this.phases[phase].forget(end - half);
      for (let row = 0, at = first * hop + phase - from; row < column.length; row++, at += hop) out[at] = column[row];
    });
    return out;
  }
}

/** The inverse FFT, the polyphase filters and the equalisers, for one signal. */
class Synthesis {
  private readonly parts: Part[];
  private readonly watch: ReturnType<typeof watchNonFinite>;
  private frames = 0;
  private produced = 0;

  constructor(
    private readonly plan: Plan,
    private readonly precision: Precision,
    options: WarningOptions,
  ) {
    this.parts = Array.from({ length: plan.real ? 1 : 2 }, () => new Part(plan));
    this.watch = watchNonFinite(options, SPREAD);
  }

  process(x: NdArray): Data {
    const { bands, hop, taps, lookahead, length = Infinity } = this.plan;
    const frames = x.shape[1];
    this.watch(x);
    const [re, im] = [new Float64Array(bands), new Float64Array(bands)];
    const transform = planFft(bands);
    for (const part of this.parts) part.open(frames);
    for (let frame = 0; frame < frames; frame++) {
      for (let band = 0; band < bands; band++) {
        re[band] = x.re[band * frames + frame];
        im[band] = x.im ? x.im[band * frames + frame] : 0;
      }
      transform(im, re);
      const turn = ((((this.frames + frame) * hop - taps.length + 1) % bands) + bands) % bands;
      this.parts[0].spread(frame, re, turn);
      this.parts.at(1)?.spread(frame, im, turn);
    }
    this.frames += frames;
    if (this.produced < length) for (const part of this.parts) part.close(frames);
    return this.emit(Math.min(length, synthesizedLength(this.plan, Math.max(0, this.frames - lookahead))));
  }

  flush(): Data {
    const tail = Math.ceil(this.plan.taps.length / this.plan.hop);
    for (const part of this.parts) {
      part.open(tail);
      part.close(tail);
    }
    return this.emit(this.plan.length ?? synthesizedLength(this.plan, this.frames));
  }

  private emit(end: number): Data {
    const lead = this.plan.taps.length - 1;
    const [re, ...im] = this.parts.map((part) => part.read(this.produced + lead, end + lead, this.precision));
    this.produced = end;
    return this.plan.real ? re : { shape: [re.length], re, im: im[0] };
  }
}

export function synthesizerFor(layout: Layout, options: Omit<SynthesizerOptions, "bands">): ChannelSynthesizer {
  const length = options.length === undefined ? undefined : checkInteger("length", options.length, { min: 0 });
  const equalizers = equalizersOf(layout);
  const lookahead = equalizers.reduce((most, { taps }) => Math.max(most, (taps.length - 1) / 2), 0);
  const plan = { ...layout, weights: layout.taps.toReversed(), equalizers, lookahead, length, real: options.real };
  let synthesis: Synthesis | undefined;
  return {
    delay: -layout.delay,
    latency: (lookahead + Math.floor((layout.taps.length - 1) / layout.hop)) * layout.hop,
    process(block) {
      const x = toNdArray(block);
      if (x.shape.length !== 2 || x.shape[0] !== layout.bands)
        throw new DataError(`expected ${layout.bands} bands, as ${layout.bands} x frames, got ${x.shape.join(" x ")}`);
      synthesis ??= new Synthesis(plan, precisionOf(x), options);
      return synthesis.process(x);
    },
    flush() {
      const last = synthesis ?? new Synthesis(plan, "float64", options);
      synthesis = undefined;
      return last.flush();
    },
    reset() {
      synthesis = undefined;
    },
  };
}

export function createChannelSynthesizer(options: SynthesizerOptions): ChannelSynthesizer {
  return synthesizerFor(layoutOf(options), options);
}

/**
 * The inverse of `channelize`, given the same options; sample 0 is the original's sample 0. Bands that were changed
 * give the signal whose bands are nearest to them. The last two axes, [bands, frames], become one.
 * @example synthesizeChannels(channelize([1, 2, 3], { bands: 4 }), { bands: 4, length: 3, real: true }) // 1, 2, 3
 */
export function synthesizeChannels(x: DataInput, options: SynthesizerOptions): Data {
  const stream = createChannelSynthesizer({ ...options, onWarning: () => undefined });
  const array = toNdArray(x);
  watchNonFinite(options, SPREAD)(array);
  return toData(mapItems(array, 2, stream));
}
