import type { Outputs } from "../stages/requests.js";
import { forEachArray } from "../values/rows.js";

/** Results of earlier runs. Pass the same cache to each run, and treat the values that runs return as read-only. */
export interface ResultCache {
  /** In bytes. The results that were used longest ago make room for new ones. */
  readonly budget: number;
  readonly bytes: number;
  clear(): void;
}

export interface CacheEntry {
  outputs: Outputs;
  warnings: string[];
  milliseconds: number;
}

function bytesOf(outputs: Outputs): number {
  const buffers = new Set<ArrayBufferLike>();
  forEachArray(outputs, (array) => buffers.add(array.buffer));
  // Designs and tables hold plain lists, whose text is about as large as they are.
  const text = JSON.stringify(outputs, (_key, value: unknown) => (ArrayBuffer.isView(value) ? 0 : value));
  return [...buffers].reduce((sum, buffer) => sum + buffer.byteLength, 1024 + text.length);
}

export class Cache implements ResultCache {
  bytes = 0;
  private readonly entries = new Map<string, CacheEntry & { bytes: number; run: number }>();
  private run = 0;

  constructor(
    readonly budget: number,
    private readonly lifetime: number,
  ) {}

  /** Drops what the last `lifetime` runs have not used. */
  beginRun(): void {
    this.run++;
    this.dropOldest((entry) => this.run - entry.run > this.lifetime);
  }

  /** A larger result would push out most of what an edit needs. */
  get largestEntry(): number {
    return this.budget / 3;
  }

  get(key: string): CacheEntry | undefined {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    if (entry) this.entries.set(key, { ...entry, run: this.run });
    return entry;
  }

  set(key: string, entry: CacheEntry): void {
    const bytes = bytesOf(entry.outputs);
    if (bytes > this.largestEntry || this.entries.has(key)) return;
    this.entries.set(key, { ...entry, bytes, run: this.run });
    this.bytes += bytes;
    this.dropOldest(() => this.bytes > this.budget);
  }

  clear(): void {
    this.entries.clear();
    this.bytes = 0;
  }

  private dropOldest(goes: (entry: { run: number }) => boolean): void {
    for (const [key, entry] of this.entries) {
      if (!goes(entry)) break;
      this.entries.delete(key);
      this.bytes -= entry.bytes;
    }
  }
}

/** `budget` is in bytes. A result that `lifetime` runs in a row have not used is dropped even if there is room. */
export function createCache(budget = 512 * 2 ** 20, lifetime = Infinity): ResultCache {
  return new Cache(budget, lifetime);
}
