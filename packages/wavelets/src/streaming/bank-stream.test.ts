import { toNdArray } from "@subband/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, joinBlocks, randomSamples, splitIntoBlocks } from "#testing";
import { anyBank } from "../dwt/fixtures/cases.js";
import { analysisBank, createAnalysisBank, createSynthesisBank, synthesisBank } from "../index.js";
import { unstack } from "../levels/stack.js";

test("blocks of any size give the whole signal's bands, and the signal back", () => {
  const sizes = fc.tuple(fc.nat(9), fc.integer({ min: 1, max: 40 }));
  fc.assert(
    fc.property(anyBank, fc.integer({ min: 1, max: 150 }), sizes, fc.boolean(), (bank, length, blockSizes, complex) => {
      const x = complex
        ? { shape: [length], re: randomSamples(length), im: randomSamples(length, 2) }
        : randomSamples(length);
      const [analysis, synthesis] = [createAnalysisBank({ bank }), createSynthesisBank({ bank, length })];
      const blocks = [...splitIntoBlocks(x, blockSizes).map((block) => analysis.process(block)), analysis.flush()];
      unstack(analysisBank(x, { bank })).forEach((band, i) =>
        expectClose(joinBlocks(blocks.map((block) => unstack(block)[i])), band, 0),
      );
      const back = toNdArray(joinBlocks([...blocks.map((block) => synthesis.process(block)), synthesis.flush()]));
      expectClose(back, { re: x.re ?? x, im: x.im ?? (back.im && new Float64Array(length)) }, 1e-14);
      expect(analysis.delay * analysis.decimation + synthesis.delay).toBeCloseTo(0, 12);
    }),
  );
});

test("without a length, zeros fill the last block", () => {
  expectClose(synthesisBank(analysisBank([1, 2, 3])), [1, 2, 3, 0], 1e-14);
});

test("flush resets, and float32 stays float32", () => {
  const stream = createAnalysisBank();
  const run = () => [stream.process(Float32Array.of(1, 2, 3)), stream.flush()];
  const first = run();
  expect(run()).toEqual(first);
  expect(first[1].re).toBeInstanceOf(Float32Array);
  expect(stream.flush().shape).toEqual([2, 0]);
});

test("a block with the wrong rows is refused", () => {
  expect(() => createSynthesisBank().process([1, 2])).toThrow("must be 2 x n");
});
