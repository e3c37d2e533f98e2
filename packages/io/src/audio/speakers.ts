import type { Channel } from "@subband/core";
import { unnamedChannels } from "../samples/interleaved.js";

/** In the order of the bits of a WAV channel mask. */
const SPEAKERS = [
  "left",
  "right",
  "centre",
  "LFE",
  "back left",
  "back right",
  "left of centre",
  "right of centre",
  "back centre",
  "side left",
  "side right",
];

export function speakers(count: number, mask: number): Channel[] {
  if (count === 2 && mask === 0) return speakers(2, 3);
  const names = SPEAKERS.filter((_, bit) => mask & (1 << bit));
  return count > 1 && names.length === count ? names.map((name) => ({ name })) : unnamedChannels(count);
}

/** 0 unless the channels are speakers, in the standard order. */
export function maskOf(channels: Channel[]): number {
  const bits = channels.map(({ name }) => SPEAKERS.indexOf(name ?? ""));
  return bits.every((bit, i) => bit > (i === 0 ? -1 : bits[i - 1]))
    ? bits.reduce((mask, bit) => mask | (1 << bit), 0)
    : 0;
}
