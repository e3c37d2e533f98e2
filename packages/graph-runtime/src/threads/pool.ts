import { availableParallelism } from "node:os";
import { Thread } from "./thread.js";

const MAX_THREADS = 256;

/** Worker threads that outlive a run, to spare the next one their start. It serves one run at a time. */
export interface ThreadPool {
  readonly threads: number;
  /** Starts every thread now, and has it import these plug-in modules. Otherwise threads start when first needed. */
  warmUp(urls?: readonly string[]): void;
  close(): Promise<void>;
}

export class Pool implements ThreadPool {
  private members: Thread[] = [];
  private waiting: (() => void)[] = [];
  private preload?: readonly string[];
  private started = 0;

  constructor(readonly threads: number) {}

  warmUp(urls: readonly string[] = []): void {
    this.preload = urls;
    while (this.living().length < this.threads) this.start();
  }

  /** The least loaded thread, for a stage that stays there. The caller takes `load` off again. */
  place(load: number): Thread {
    const thread = this.choose(this.living()) as Thread;
    thread.load += load;
    return thread;
  }

  /** A thread with no other whole-value job, so that jobs go to whichever is free first. Ends with `release`. */
  async take(): Promise<Thread> {
    for (;;) {
      const thread = this.choose(this.living().filter((member) => !member.taken));
      if (thread) return Object.assign(thread, { taken: true });
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
  }

  release(thread: Thread): void {
    thread.taken = false;
    this.waiting.shift()?.();
  }

  /** Ends the threads that are still at work, which is the only way to stop synchronous code. */
  async interrupt(): Promise<void> {
    const ending = this.members.filter((member) => member.busy).map((member) => member.terminate());
    if (this.preload) this.warmUp(this.preload);
    await Promise.all(ending);
  }

  async close(): Promise<void> {
    this.preload = undefined;
    await Promise.all(this.members.splice(0).map((member) => member.terminate()));
  }

  private living(): Thread[] {
    this.members = this.members.filter((member) => member.alive);
    return this.members;
  }

  private choose(candidates: Thread[]): Thread | undefined {
    const best = candidates.toSorted((a, b) => Number(a.taken) - Number(b.taken) || a.load - b.load).at(0);
    const idle = best && !best.taken && best.load === 0;
    return !idle && this.members.length < this.threads ? this.start() : best;
  }

  private start(): Thread {
    const thread = new Thread(++this.started, this.preload ?? []);
    this.members.push(thread);
    return thread;
  }
}

/** `threads` defaults to the number of cores. With 0, everything runs on the calling thread. */
export function createThreadPool(threads: number = availableParallelism()): ThreadPool {
  if (!Number.isInteger(threads) || threads < 0 || threads > MAX_THREADS) {
    throw new RangeError(`threads must be an integer from 0 to ${MAX_THREADS}, got ${threads}`);
  }
  return new Pool(threads);
}
