/** A cache of tables that forgets the least recently used, once the sizes given add up to more than `budget`. */
export class RecentCache<Key, Value> {
  private readonly entries = new Map<Key, { value: Value; size: number }>();
  private total = 0;
  private latest: { key: Key; value: Value } | undefined;

  constructor(private readonly budget: number) {}

  get(key: Key, size: number, make: () => Value): Value {
    if (this.latest?.key === key) return this.latest.value;
    let entry = this.entries.get(key);
    if (!entry) {
      entry = { value: make(), size };
      this.total += size;
    }
    this.entries.delete(key);
    for (const [oldest, dropped] of this.entries) {
      if (this.total <= this.budget) break;
      this.entries.delete(oldest);
      this.total -= dropped.size;
    }
    this.entries.set(key, entry);
    this.latest = { key, value: entry.value };
    return entry.value;
  }
}
