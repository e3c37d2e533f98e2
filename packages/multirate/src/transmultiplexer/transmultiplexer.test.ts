import { expectClose, joinBlocks, largestError, randomSamples, splitIntoBlocks } from "#testing";
import { add, concatenate, fft, trim, upfirdn } from "@subband/core";
import { nyquistFactor } from "@subband/design";
import { expect, test } from "vitest";
import { randomSymbols } from "./random-symbols.js";
import { treeDemultiplex, treeMultiplex } from "./tree-multiplex.js";
import { vsbBank } from "./vsb-bank.js";
import { createVsbDemultiplexer, vsbDemultiplex } from "./vsb-demultiplex.js";
import { createVsbMultiplexer, vsbMultiplex } from "./vsb-multiplex.js";

const bank = vsbBank();
const filters = [
  { overlap: 11, rolloff: 0.25 },
  { overlap: 6, rolloff: 0.5 },
];
const rowOf = ({ shape, re }, k) => re.subarray(k * shape[1], (k + 1) * shape[1]);
const errorDb = (a, b) => 10 * Math.log10(a.reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0) / a.length);

test.each([
  ["minimum", 38.97],
  ["maximum", 38.97],
  ["symmetric", 39.78],
  ["near-linear", 37.62],
])("with the %s factor only far carriers interfere, at %d dB", (phase, sirDb) => {
  const own = vsbBank({ phase });
  expect(Math.max(own.report.isi, own.report.adjacentCrosstalk)).toBeLessThan(1e-12);
  expectClose([own.report.sirDb], [sirDb], 0.05);
  expectClose([own.report.attenuationDb], [43.79], 0.02);
  const symbols = randomSymbols({ length: 4000 });
  const received = vsbDemultiplex(vsbMultiplex(symbols, { bank: own }), { bank: own });
  expect(received.shape).toEqual([8, 4000]);
  expect(received.re.map(Math.sign)).toEqual(symbols.re);
  expectClose([errorDb(received.re, symbols.re)], [-sirDb], 0.3);
});

test.each([
  [{}],
  [{ bands: 6, overlap: 4, phase: "minimum" }],
  [{ bands: 14, prototype: { re: [...randomSamples(23)], im: [...randomSamples(23, 2)] } }],
  [{ bands: 4, prototype: [1, 1] }],
])("the polyphase forms equal a filter for each carrier (%#)", (options) => {
  const { report, ...design } = vsbBank(options);
  const bands = design.synthesis.length;
  const { re, im = re.map(() => 0) } = report.prototype.re ? report.prototype : { re: report.prototype };
  const last = re.length - 1;
  design.synthesis.forEach(({ taps }, k) => {
    const angle = (n) => (k * Math.PI) / 2 + (2 * Math.PI * (k + 0.5) * (n - last / 2)) / bands;
    const turned = (a, b, sign) =>
      a.map(
        (_, n) => a[k % 2 ? last - n : n] * Math.cos(angle(n)) + sign * b[k % 2 ? last - n : n] * Math.sin(angle(n)),
      );
    expectClose(taps, { re: turned(re, im, -1), im: turned(im, re, 1) }, 1e-13);
  });
  const symbols = randomSymbols({ carriers: bands, length: 50, levels: 4 });
  const signal = vsbMultiplex(symbols, { bank: design });
  expectClose(
    signal,
    add(...design.synthesis.map(({ taps }, k) => upfirdn(rowOf(symbols, k), { filter: taps, up: bands / 2 }))),
    1e-11,
  );
  const received = vsbDemultiplex(signal, { bank: design });
  design.analysis.forEach(({ taps, origin }, k) => {
    const matched = upfirdn(signal, { filter: taps }).re;
    expectClose(
      rowOf(received, k),
      rowOf(symbols, k).map((_, s) => matched[origin + (s * bands) / 2]),
      1e-11,
    );
  });
});

test("blocks of any size give the one-shot results", () => {
  const symbols = randomSymbols({ length: 60 });
  const signal = vsbMultiplex(symbols, { bank });
  const [sender, receiver] = [createVsbMultiplexer({ bank }), createVsbDemultiplexer({ bank })];
  const sent = [
    [0, 1],
    [1, 8],
    [8, 60],
  ].map(([start, end]) => sender.process(trim(symbols, { start: [0, start], end: [8, end] })));
  expectClose(joinBlocks([...sent, sender.flush()]), signal, 1e-14);
  const received = concatenate(splitIntoBlocks(signal, [3, 0, 100]).map((block) => receiver.process(block)));
  expectClose(received, vsbDemultiplex(signal, { bank }), 1e-14);
  expect(vsbDemultiplex([1, 2], { bank }).shape).toEqual([8, 0]);
  expect(vsbMultiplex({ shape: [8, 1], re: new Float32Array(8) }, { bank }).im).toBeInstanceOf(Float32Array);
});

test("idle carriers stay over 36 dB down, against 7 dB with a rectangular prototype", () => {
  const leakOf = (own) => {
    // Independent symbols have the summed power spectra of their carriers' pulses.
    const power = new Float64Array(4000);
    for (const carrier of [0, 1, 2, 3]) {
      const pulse = vsbMultiplex(randomSymbols({ length: 1, active: [carrier] }), { bank: own });
      const { re, im } = fft(pulse, { length: 4000 });
      re.forEach((real, k) => (power[k] += real ** 2 + im[k] ** 2));
    }
    return 10 * Math.log10(Math.max(...power.subarray(2100, 3901)) / Math.max(...power));
  };
  // Four stopbands of 43.79 dB add up.
  expectClose([leakOf(bank), leakOf(vsbBank({ prototype: Array(8).fill(1) }))], [-43.79 + 10 * Math.log10(4), -7], 0.3);
});

test("a tree follows its definition and inverts, mixed rates included", () => {
  const haar = treeMultiplex({ u0: [1, 2], u1: [3] }, { filters: [[1, 1]] });
  expectClose(
    haar,
    [4, -2, 2, 2].map((value) => value / Math.SQRT2),
    1e-15,
  );
  const leaves = {
    u00: randomSymbols({ length: 40 }),
    u01: randomSymbols({ length: 33, seed: 1 }),
    u1: randomSymbols({ length: 80, seed: 2 }),
  };
  const designs = filters.map((shape) => nyquistFactor({ ...shape, bands: 2, phase: "minimum" }));
  const back = treeDemultiplex(treeMultiplex(leaves, { filters: designs }), { filters, leaves: Object.keys(leaves) });
  for (const [name, sent] of Object.entries(leaves)) {
    expect(back[name].shape[1]).toBeGreaterThanOrEqual(sent.shape[1]);
    for (let k = 0; k < 8; k++)
      expectClose(
        rowOf(back[name], k),
        rowOf(back[name], k).map((_, s) => rowOf(sent, k)[s] ?? 0),
        1e-11,
      );
  }
  expectClose(treeMultiplex(back, { filters }), treeMultiplex(leaves, { filters }), 1e-11);
  expectClose(treeDemultiplex(treeMultiplex({ u: [1, 2] }, { filters }), { filters, leaves: ["u"] }).u, [1, 2], 0);
});

test("the paper's 32 channels all come back", () => {
  const leaves = ["u00", "u01", "u10", "u11"];
  const sent = Object.fromEntries(leaves.map((name, seed) => [name, randomSymbols({ seed })]));
  const received = vsbDemultiplex(vsbMultiplex(treeMultiplex(sent, { filters }), { bank }), { bank });
  const back = treeDemultiplex(received, { filters, leaves });
  const [all, wanted] = [back, sent].map((arrays) => joinBlocks(leaves.map((name) => arrays[name].re)));
  expect(largestError(all, wanted)).toBeLessThan(0.07);
  expectClose([errorDb(all, wanted)], [-37.6], 0.3);
});

test("what is no tree, no VSB bank or no set of symbols is refused", () => {
  const split =
    (...leaves) =>
    () =>
      treeDemultiplex([1], {
        filters: [
          [1, 1],
          [1, 1],
        ],
        leaves,
      });
  expect(split("u00", "u1")).toThrow("u01 is missing");
  expect(split("u0", "u00", "u01", "u1")).toThrow("u00 lies under u0");
  expect(split("u000")).toThrow("need more filters");
  expect(split("u0", "u2")).toThrow("a path of 0 (low) and 1 (high)");
  expect(() => treeMultiplex({ u0: [1], u1: randomSymbols() }, { filters })).toThrow("the same carriers");
  expect(() => treeMultiplex({ u: [1] }, { filters: [[1, 2, 1]] })).toThrow("an even number of taps");
  const warnings = [];
  treeMultiplex({ u: [1] }, { filters: [[1, 3, 3, 1]], onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringContaining("not orthogonal")]);
  expect(() => vsbBank({ overlap: 12 })).toThrow("use overlap 11");
  expect(() => vsbBank({ bands: 2 })).toThrow("from 4 to 32");
  expect(() => vsbMultiplex(randomSymbols({ carriers: 4 }), { bank })).toThrow("must be 8 rows");
  expect(() => vsbDemultiplex([1], { bank: "db4" })).toThrow("a design from vsb-bank");
  expect(() => vsbDemultiplex([1], { bank: { ...bank, synthesis: bank.synthesis.toReversed() } })).toThrow(
    "not one prototype",
  );
});
