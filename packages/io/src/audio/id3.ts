import { latin1 } from "../bytes/fields.js";

/** Where a sound file goes on after the ID3v2 tag that its first ten bytes announce; 0 if there is none. */
export function afterId3(head: Uint8Array): number {
  if (head.length < 10 || latin1(head.subarray(0, 3)) !== "ID3") return 0;
  return 10 + head.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 127), 0);
}
