import zlib from "node:zlib";
import { createRandom } from "@subband/core/internal";
import { expect, test } from "vitest";
import { randomSamples } from "#testing";
import { crc32c } from "./bytes/crc.js";
import { memorySource } from "./bytes/source.js";
import { summarize } from "./describe.js";
import { load, save, signal } from "./fixtures/files.js";

const ROUNDS = 400;
const channels = [{ name: "XX.A..BHE" }, { name: "XX.A..BHN" }];
const x = signal(
  [1, 2].map((seed) => randomSamples(40, seed).map((value) => Math.round(99 * value))),
  { sampleRate: 100, epoch: 1e9, channels },
);
const quiet = { ...x, re: x.re.map((value) => value / 9999) };
const picture = { ...x, shape: [2, 5, 8], spatial: true };
const written = (value, options) => async (name) => (await save(value, name, options)).bytes;
const text = (content) => async () => Buffer.from(content);

async function compressedMat(name) {
  const plain = Buffer.from(await written(x)(name));
  const packed = zlib.deflateSync(plain.subarray(128, 136 + plain.readUInt32LE(132)));
  return Buffer.concat([plain.subarray(0, 128), new Uint8Array(Uint32Array.of(15, packed.length).buffer), packed]);
}

const SAMPLES = {
  "a.wav": written(quiet, { encoding: "pcm24" }),
  "a.flac": written(quiet, { encoding: "pcm16" }),
  "a.npy": written(x, { encoding: "int8" }),
  "a.npz": written(x, { encoding: "int8" }),
  "a.mat": written(x, { encoding: "int8" }),
  "packed.mat": compressedMat,
  "a.mseed": written(x, { encoding: "steim2" }),
  "a.mseed3": written(x, { encoding: "steim1" }),
  "a.sac": written(x),
  "a.sigmf-meta": written([x, { ...x, startTime: 5 }]),
  "a.png": written(picture),
  "a.tif": written(picture, { encoding: "int8" }),
  "a.json": written({ ...x, shape: [2, 2], re: x.re.slice(0, 4) }),
  "a.csv": text(
    'Title\n"time";"a (V)";b\n01.02.2024 10:00:00;1,5;2\n01.02.2024 10:00:01;2,5;-3e2\n01.02.2024 10:00:02;4;1\n',
  ),
  "b.csv": text("# fs = 10\nt,x re,x im\ns,V,V\n0.0,1,2\n0.1,3,4\n0.2,5,6\n"),
  "a.coe": text("; comment\nradix=16;\ncoefficient_width=8;\ncoefdata=7f,80,\n01;"),
};

function mutate(original, random) {
  const below = (count) => Math.floor(random.uniform() * count);
  let bytes = Buffer.from(original);
  for (let edits = 1 + below(3); edits > 0 && bytes.length > 0; edits--) {
    // Headers are where the lengths and offsets are.
    const at = below(below(2) ? Math.min(bytes.length, 160) : bytes.length);
    const kind = below(12);
    if (kind === 0) bytes = bytes.subarray(0, at);
    else if (kind === 1) bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + below(8))]);
    else if (kind < 4) bytes.fill([0, 255, 127, 57][below(4)], at, Math.min(bytes.length, at + 1 + below(4)));
    else bytes[at] = kind < 7 ? bytes[below(bytes.length)] : kind < 10 ? bytes[at] ^ (1 << below(8)) : below(256);
  }
  return bytes;
}

/** So that a mutation gets past the checksum of the first record. */
function reseal(record) {
  if (record.length < 40) return;
  record.writeUInt32LE(0, 28);
  record.writeUInt32LE(
    crc32c([record.subarray(0, 40 + record[33] + record.readUInt16LE(34) + record.readUInt32LE(36))]),
    28,
  );
}

test.each(Object.keys(SAMPLES))("each mutation of %s ends in a result or a clear error", async (fileName) => {
  const original = await SAMPLES[fileName](fileName);
  const random = createRandom(7);
  const openCompanion = async () => memorySource(new Uint8Array(640));
  await load(original, { fileName, openCompanion });
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutate(original, random);
    if (fileName.endsWith("mseed3")) reseal(bytes);
    try {
      const { value } = await load(bytes, { fileName, openCompanion });
      for (const { sampleRate = 1, startTime, length } of (await summarize(value)).segments ?? []) {
        if (!(sampleRate > 0 && Number.isFinite(sampleRate + startTime) && length <= 8 * bytes.length))
          throw new Error("an unsound result");
      }
    } catch (error) {
      expect(error.name, `round ${round}: ${error.stack}`).toMatch(/^(Data|Parameter)Error$/);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(0);
});
