// Farrow (1988), "A continuously variable digital delay element", with Lagrange's polynomials.
import type { Precision, RealArray } from "@subband/core";
import { allocate, multiplyPolynomials, precisionOf, SampleBuffer, type RealStream } from "@subband/core/internal";

/**
 * For each of the order + 1 taps, its polynomial in the position between the two middle samples, highest power first.
 * The position runs from -1/2 to 1/2, which keeps the coefficients small.
 */
export function lagrangePolynomials(order: number): Float64Array {
  const places = Array.from({ length: order + 1 }, (_, tap) => tap - order / 2);
  const basisAt = (own: number): number[] =>
    places
      .filter((other) => other !== own)
      .reduce((product, other) => multiplyPolynomials(product, [1 / (own - other), -other / (own - other)]), [1]);
  return Float64Array.from(places.flatMap(basisAt));
}

export interface FarrowSettings {
  polynomials: Float64Array;
  maxDelay: number;
  /** The checked delays of the block that is being given. */
  blockDelays: () => ArrayLike<number>;
}

/** Outputs that are made from one copy of the input. */
const TILE = 4096;

/** y[n] = x(n - delay[n]). An output waits until the samples on both sides of that time have come. */
export class FarrowStream implements RealStream {
  private readonly input = new SampleBuffer();
  private readonly delays = new SampleBuffer();
  private readonly weights: Float64Array;
  private weighted = NaN;
  private produced = 0;

  constructor(private readonly settings: FarrowSettings) {
    this.weights = new Float64Array(Math.sqrt(settings.polynomials.length));
  }

  process(x: RealArray): RealArray {
    this.delays.append(this.settings.blockDelays());
    this.input.append(x);
    return this.emit(this.input.end, precisionOf(x));
  }

  flush(precision: Precision): RealArray {
    return this.emit(Infinity, precision);
  }

  private emit(known: number, precision: Precision): RealArray {
    const half = this.weights.length / 2;
    const tiles: Float64Array[] = [];
    const first = this.produced;
    for (let waiting = false; !waiting && this.produced < this.input.end;) {
      const delays = new Float64Array(Math.min(TILE, this.input.end - this.produced));
      this.delays.read(delays, this.produced);
      let ready = 0;
      while (ready < delays.length && this.produced + ready - Math.ceil(delays[ready]) + half < known) ready++;
      waiting = ready < delays.length;
      if (ready > 0) tiles.push(this.interpolate(delays.subarray(0, ready)));
      this.produced += ready;
    }
    this.delays.forget(this.produced);
    this.input.forget(this.produced - Math.ceil(this.settings.maxDelay) - half);
    const out = allocate(this.produced - first, precision);
    tiles.forEach((tile, index) => out.set(tile, index * TILE));
    return out;
  }

  /** Replaces each delay by its output. */
  private interpolate(values: Float64Array): Float64Array {
    const { weights } = this;
    const size = weights.length;
    let [low, high] = [Infinity, -Infinity];
    for (let n = 0; n < values.length; n++) {
      low = Math.min(low, n - Math.ceil(values[n]));
      high = Math.max(high, n - Math.ceil(values[n]));
    }
    // If the delay leaps about, copying all that lies between would cost more than fetching each output's few samples.
    const scattered = high - low > 16 * size * values.length;
    const x = new Float64Array(scattered ? size : high - low + size);
    const origin = this.produced + 1 - size / 2;
    if (!scattered) this.input.read(x, origin + low);
    for (let n = 0; n < values.length; n++) {
      // Whole samples are kept apart from the fraction, so that late outputs lose no digits.
      const whole = Math.ceil(values[n]);
      const fraction = whole - values[n];
      if (scattered) this.input.read(x, origin + n - whole);
      const at = scattered ? 0 : n - whole - low;
      if (fraction === 0) {
        values[n] = x[at + size / 2 - 1];
        continue;
      }
      if (fraction !== this.weighted) this.weigh(fraction);
      let sum = 0;
      for (let tap = 0; tap < size; tap++) sum += weights[tap] * x[at + tap];
      values[n] = sum;
    }
    return values;
  }

  private weigh(fraction: number): void {
    const { weights } = this;
    const { polynomials } = this.settings;
    const size = weights.length;
    for (let tap = 0; tap < size; tap++) {
      let weight = 0;
      for (let at = tap * size; at < (tap + 1) * size; at++) weight = weight * (fraction - 0.5) + polynomials[at];
      weights[tap] = weight;
    }
    this.weighted = fraction;
  }
}
