import { existsSync } from "node:fs";
import { expect } from "vitest";
import { readJson, sharedData, testWithSharedData } from "#testing";
import { loadFile, roundTrip } from "./fixtures/files.js";
import { parseIsoTime } from "./samples/time.js";

const rowOf = ({ re, channels }, index) =>
  re.subarray((index * re.length) / channels.length, ((index + 1) * re.length) / channels.length);

function expectSamples(samples, { first, sum, sumAbs }) {
  expect([...samples.subarray(0, 8)].map((value) => value + 0)).toEqual(first.map((value) => value + 0));
  // The stored sums are correctly rounded; these are plain ones.
  expect(Math.abs(samples.reduce((total, value) => total + value, 0) - sum)).toBeLessThanOrEqual(1e-12 * sumAbs);
  expect(Math.abs(samples.reduce((total, value) => total + Math.abs(value), 0) - sumAbs)).toBeLessThanOrEqual(
    1e-12 * sumAbs,
  );
}

function expectStart({ epoch, startTime }, iso, tolerance) {
  const wanted = parseIsoTime(iso);
  expect(Math.abs(epoch - wanted.epoch + startTime - wanted.startTime)).toBeLessThan(tolerance);
}

async function expectVariables(path, variables) {
  for (const [array, wanted] of Object.entries(variables)) {
    const { value } = await loadFile(path, { array });
    const [rows, columns] = wanted.shape;
    expect(value.shape).toEqual(rows === 1 ? [columns] : wanted.shape);
    const byColumns = (part) => part.map((_, i) => part[(i % rows) * columns + Math.floor(i / rows)]);
    expectSamples(byColumns(value.re), wanted);
    if (wanted.imag) expectSamples(byColumns(value.im), wanted.imag);
  }
}

function expectTraces(value, wanted) {
  const traces = [value]
    .flat()
    .flatMap((segment) =>
      segment.channels.map(({ name }, index) => ({ name, segment, samples: rowOf(segment, index) })),
    );
  traces.sort((a, b) => a.name.localeCompare(b.name));
  expect(traces.map(({ name, segment, samples }) => [name, segment.sampleRate, samples.length])).toEqual(
    wanted.map(({ id, rate, length }) => [id, rate, length]),
  );
  traces.forEach(({ segment, samples }, i) => {
    expectSamples(samples, wanted[i]);
    expectStart(segment, wanted[i].start, 2e-6);
  });
}

const entries = existsSync(sharedData()) ? Object.entries(readJson(sharedData("expected.json"))) : [["the recordings"]];

for (const [name, wanted] of entries) {
  testWithSharedData(`${name} reads as other programs read it, and converts without loss`, async () => {
    const path = sharedData(name);
    if (wanted.variables) return expectVariables(path, wanted.variables);
    const { value } = await loadFile(path, name.endsWith(".csv") ? { sampleRate: wanted.rate } : {});
    if (wanted.segments) expectTraces(value, wanted.segments);
    else {
      expect([value.sampleRate ?? null, value.channels.length, rowOf(value, 0).length]).toEqual([
        wanted.rate,
        wanted.channels,
        wanted.length,
      ]);
      wanted.first.forEach((first, i) =>
        expectSamples(rowOf(value, i), { first, sum: wanted.sum[i], sumAbs: wanted.sumAbs[i] }),
      );
      if (wanted.start) expectStart(value, wanted.start, 2e-6);
      if (wanted.id) expect(value.channels[0].name).toBe(wanted.id);
      if (wanted.width) expect(value).toMatchObject({ spatial: true, fullScale: 255 });
    }
    for (const target of [name.replace(".swap", ""), "copy.npz"]) {
      const copies = [await roundTrip(value, target)].flat();
      [value].flat().forEach(({ re, startTime, epoch = 0, ...info }, i) => {
        expect(Buffer.from(copies[i].re.buffer).equals(Buffer.from(re.buffer))).toBe(true);
        expect(copies[i]).toMatchObject(target.endsWith(".csv") ? { sampleRate: info.sampleRate } : info);
        expect((copies[i].epoch ?? 0) - epoch + copies[i].startTime).toBeCloseTo(startTime, 8);
      });
    }
  });
}
