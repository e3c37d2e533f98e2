import { concatenate, multiply, pickChannel, statistics, tones, trim, upfirdn } from "@subband/core";
import { windowFir } from "@subband/design";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { blockSizes, expectStreamsAsWhole, signals } from "../fixtures/streams.js";
import { channelize, createChannelizer } from "./channelize.js";
import { createChannelSynthesizer, synthesizeChannels } from "./synthesize-channels.js";

const complexNoise = (n) => ({ shape: [n], re: randomSamples(n), im: randomSamples(n, 2) });
const layouts = fc.constantFrom([2, 1], [3, 1], [4, 1], [4, 2], [6, 3], [5, 5], [8, 2]);
const settings = fc
  .tuple(layouts, fc.constantFrom(2, 6))
  .map(([[bands, oversample], tapsPerBand]) => ({ bands, oversample, tapsPerBand }));

test("each band is the signal mixed down, filtered and downsampled", () => {
  const property = ([bands, oversample], taps, x) => {
    const prototype = randomSamples(taps, 9);
    const y = channelize(x, { bands, oversample, prototype });
    for (let band = 0; band < bands; band++) {
      const frequencies = [2 * band > bands ? bands - band : -band];
      const mixed = multiply(x, tones({ frequencies, sampleRate: bands, length: (x.re ?? x).length, complex: true }));
      expectClose(
        pickChannel(y, { channel: band }),
        upfirdn(mixed, { filter: prototype, down: bands / oversample }),
        1e-13,
      );
    }
  };
  fc.assert(fc.property(layouts, fc.integer({ min: 1, max: 40 }), signals, property), { numRuns: 40 });
});

test("by default a tone within 0.3 spacings of a centre keeps its level and is 98 dB down elsewhere", () => {
  for (const offset of [-0.29, 0, 0.1, 0.29]) {
    const y = channelize(tones({ frequencies: [-3 + offset], sampleRate: 16, length: 1600, complex: true }), {
      bands: 16,
    });
    for (let band = 0; band < 16; band++) {
      const { peak } = statistics(trim(pickChannel(y, { channel: band }), { start: 20, end: -20 }));
      expect(Math.abs(peak - Number(band === 13))).toBeLessThan(10 ** (-98 / 20));
    }
  }
});

test.each([
  [2, 1],
  [3, 1],
  [8, 1],
  [64, 1],
  [256, 1],
  [8, 2],
  [12, 3],
  [8, 8],
  [1024, 2],
])("%i bands, oversampled by %i, join again within 1e-9", (bands, oversample) => {
  const x = complexNoise(20011);
  const options = { bands, oversample, length: 20011 };
  expectClose(synthesizeChannels(channelize(x, options), options), x, 1e-9);
});

test("any length, rows, float32 and a prototype of one's own come back", () => {
  const options = { bands: 4, oversample: 2, real: true, prototype: windowFir({ length: 33, cutoff: 0.3 }) };
  for (let length = 0; length < 12; length++) {
    const x = randomSamples(length);
    expectClose(synthesizeChannels(channelize(x, options), { ...options, length }), x, 1e-9);
    expect([length, length + 1]).toContain(synthesizeChannels(channelize(x, options), options).length);
  }
  const rows = { shape: [3, 50], re: Float32Array.from(randomSamples(150)) };
  const bands = channelize(rows, options);
  const back = synthesizeChannels(bands, { ...options, length: 50 });
  expect([bands.shape, back.shape, back.re.constructor]).toEqual([[3, 4, 41], [3, 50], Float32Array]);
  expectClose(back, rows, 1e-6);
});

test("silencing an oversampled band takes out its tone and leaves the other", () => {
  const options = { bands: 8, oversample: 2, length: 4000 };
  const tonesAt = (...frequencies) => tones({ frequencies, sampleRate: 8, length: 4000, complex: true });
  const y = channelize(tonesAt(1.1, 2.5), options);
  for (const part of [y.re, y.im]) part.fill(0, y.shape[1], 2 * y.shape[1]);
  const middle = (x) => trim(x, { start: 600, end: -600 });
  expectClose(middle(synthesizeChannels(y, options)), middle(tonesAt(2.5)), 3e-5);
});

test("the channeliser streams in any blocks", () => {
  expectStreamsAsWhole(settings, channelize, createChannelizer, 0);
});

test("the synthesiser streams in any blocks, with or without a length", () => {
  const property = (layout, frames, real, length, sizes) => {
    const options = { ...layout, real, length };
    const y = { ...complexNoise(layout.bands * frames), shape: [layout.bands, frames] };
    const stream = createChannelSynthesizer(options);
    const blocks = [];
    for (let start = 0, i = 0; start < frames; start += sizes[i++ % sizes.length])
      blocks.push(stream.process(trim(y, { start, end: start + sizes[i % sizes.length], onWarning: () => undefined })));
    // Arbitrary bands come out up to some hundreds large.
    expectClose(concatenate([...blocks, stream.flush()]), synthesizeChannels(y, options), 1e-11);
  };
  const lengths = fc.option(fc.nat(900), { nil: undefined });
  fc.assert(fc.property(settings, fc.integer({ min: 1, max: 250 }), fc.boolean(), lengths, blockSizes, property), {
    numRuns: 60,
  });
});

test.each([1, 2])("oversampled by %i, the first sample comes out after the stated latency", (oversample) => {
  const options = { bands: 4, oversample, real: true };
  const [split, join] = [createChannelizer(options), createChannelSynthesizer(options)];
  expect(join.process(split.process(new Float64Array(join.latency).fill(1)))).toHaveLength(0);
  expect(join.process(split.process([1]))[0]).toBeCloseTo(1, 8);
});

test.each([
  [() => channelize([1], { bands: 1 }), "bands must be an integer from 2 to 65536, got 1"],
  [() => channelize([1], { bands: 4096, oversample: 4096 }), "oversample must be an integer from 1 to 64"],
  [() => channelize([1], { bands: 9, oversample: 2 }), "oversample must be a divisor of bands (9), got 2"],
  [
    () => channelize([1], { bands: 4, sampleRate: 100, prototype: windowFir({ cutoff: 10, sampleRate: 80 }) }),
    "designed for 80 Hz",
  ],
  [() => synthesizeChannels(channelize([1], { bands: 4 }), { bands: 8 }), "expected 8 bands"],
  [() => createChannelSynthesizer({ bands: 4, prototype: [1, 1] }), "use a larger oversample"],
  [() => createChannelSynthesizer({ bands: 1024 }), "use a larger oversample"],
])("bad input %# is named", (call, message) => expect(call).toThrow(message));
