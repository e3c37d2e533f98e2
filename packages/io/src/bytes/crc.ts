/** A table-driven CRC of up to 16 bits that starts from 0 and takes the high bit first, as FLAC's do. */
export function forwardCrc(bits: number, polynomial: number): (bytes: Uint8Array) => number {
  const mask = (1 << bits) - 1;
  const table = Uint16Array.from({ length: 256 }, (_, byte) => {
    let sum = byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++) sum = ((sum << 1) ^ (sum >> (bits - 1) ? polynomial : 0)) & mask;
    return sum;
  });
  return (bytes) => {
    let sum = 0;
    for (let i = 0; i < bytes.length; i++) sum = ((sum << 8) & mask) ^ table[(sum >> (bits - 8)) ^ bytes[i]];
    return sum;
  };
}

const CASTAGNOLI = Int32Array.from({ length: 256 }, (_, byte) => {
  let sum = byte;
  for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0x82f63b78 : 0);
  return sum;
});

/** CRC-32C (RFC 3309) of the parts laid end to end. */
export function crc32c(parts: Uint8Array[]): number {
  let sum = -1;
  for (const bytes of parts)
    for (let i = 0; i < bytes.length; i++) sum = (sum >>> 8) ^ CASTAGNOLI[(sum ^ bytes[i]) & 255];
  return ~sum >>> 0;
}
