/** A full queue that holds its producer back. */
export interface Blockage {
  capacity: number;
  widen(): void;
}

const SLICE_MS = 2;

/**
 * Keeps the scheduler moving. Bounded queues can deadlock where branches of different delay rejoin. When nothing is
 * at work and producers wait, the smallest full queue is widened (Parks, 1995), so queues grow only as far as needed.
 */
export class Traffic {
  readonly blockages = new Set<Blockage>();
  private working = 0;
  private checking = false;
  private sliceStart = performance.now();
  private pause?: Promise<void>;

  /** Everything that the scheduler awaits from outside itself must pass through here. */
  async track<T>(work: Promise<T>): Promise<T> {
    this.working++;
    try {
      return await work;
    } finally {
      this.working--;
      this.check();
    }
  }

  check(): void {
    if (this.checking || this.working > 0 || this.blockages.size === 0) return;
    this.checking = true;
    // By then every promise that could resolve has, so idleness means deadlock.
    setImmediate(() => {
      this.checking = false;
      if (this.working > 0) return;
      [...this.blockages]
        .sort((a, b) => a.capacity - b.capacity)
        .at(0)
        ?.widen();
      this.check();
    });
  }

  /** Lets messages, signals and timers in between pieces of work on this thread. */
  breathe(): Promise<void> | undefined {
    if (performance.now() - this.sliceStart < SLICE_MS) return undefined;
    this.pause ??= new Promise((resolve) => {
      setImmediate(() => {
        this.pause = undefined;
        this.sliceStart = performance.now();
        resolve();
      });
    });
    return this.pause;
  }
}
