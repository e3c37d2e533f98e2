import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { Queue, QueueEvents, type JobsOptions } from "bullmq";
import type { Redis } from "ioredis";
import { openClient, openConnection, type Connection, type QueueOptions } from "./connection.js";

export interface JobQueue {
  /**
   * Hands `jobs`, which are plain JSON, to the workers, and reports each one's result once. That is `{ error }` if its
   * last try failed. A job may run twice. After an abort it takes back those that have not started, and resolves.
   */
  run(jobs: readonly unknown[], report: (index: number, result: unknown) => void, signal?: AbortSignal): Promise<void>;
}

/** The most jobs of one run that are in Redis at a time. */
const WINDOW = 2000;
const TICK_MS = 1000;
/** After this long without a result, Redis is asked whether it still has the jobs. */
const QUIET_MS = 3000;
const OUTAGE_LIMIT_MS = 120_000;
const WITHDRAW_LIMIT_MS = 500;
const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: "exponential", delay: 500 },
  removeOnComplete: true,
  removeOnFail: true,
};

class Submission {
  private readonly id = randomUUID();
  private readonly client: Redis;
  private readonly queue: Queue;
  private readonly events: QueueEvents;
  /** By job id, the indices of the jobs that were sent and have no result. */
  private readonly open = new Map<string, number>();
  private sent = 0;
  private heard = Date.now();
  private connected = Date.now();
  private checking = false;
  private toldOfIdleness = false;
  private end: (error?: Error) => void = () => undefined;

  constructor(
    private readonly connection: Connection,
    private readonly jobs: readonly unknown[],
    private readonly report: (index: number, result: unknown) => void,
    private readonly onNotice?: (message: string) => void,
  ) {
    this.client = openClient(connection, onNotice);
    this.queue = new Queue(connection.name, { connection: this.client });
    // From the start of the stream, since a job may end before the first read.
    this.events = new QueueEvents(connection.name, { connection: connection.redis, lastEventId: "0-0" });
    this.queue.on("error", () => undefined);
    this.events.on("error", () => undefined);
    this.events.on("completed", ({ jobId, returnvalue }) => this.settle(jobId, returnvalue));
    this.events.on("failed", ({ jobId, failedReason }) => this.settle(jobId, { error: failedReason }));
  }

  async run(signal?: AbortSignal): Promise<void> {
    const stop = (): void => this.end();
    const timer = setInterval(() => this.tick(), TICK_MS);
    signal?.addEventListener("abort", stop);
    const error = await new Promise<Error | undefined>((resolve) => {
      this.end = resolve;
      this.refill();
    });
    clearInterval(timer);
    signal?.removeEventListener("abort", stop);
    await this.close();
    if (error) throw error;
  }

  private refill(): void {
    if (this.open.size > WINDOW / 2) return;
    const ids: string[] = [];
    for (; this.sent < this.jobs.length && this.open.size < WINDOW; this.sent++) {
      ids.push(`${this.id}-${this.sent}`);
      this.open.set(`${this.id}-${this.sent}`, this.sent);
    }
    if (this.open.size === 0) this.end();
    else this.add(ids);
  }

  private add(ids: string[]): void {
    const bulk = ids.flatMap((jobId) => {
      const index = this.open.get(jobId);
      return index === undefined ? [] : [{ name: "job", data: this.jobs[index], opts: { ...JOB_OPTIONS, jobId } }];
    });
    if (bulk.length === 0) return;
    this.queue.addBulk(bulk).catch((error: unknown) => {
      // Jobs that an outage swallowed are sent again.
      if (this.client.status !== "ready") return;
      this.end(new Error(`Redis at ${this.connection.label} took no jobs: ${this.connection.reasonOf(error)}`));
    });
  }

  private settle(jobId: string, result: unknown): void {
    const index = this.open.get(jobId);
    if (index === undefined) return;
    this.open.delete(jobId);
    this.heard = Date.now();
    this.report(index, result);
    this.refill();
  }

  private tick(): void {
    if (this.client.status === "ready") this.connected = Date.now();
    if (Date.now() - this.connected > OUTAGE_LIMIT_MS)
      this.end(new Error(`Redis at ${this.connection.label} has been away for ${OUTAGE_LIMIT_MS / 1000} s`));
    if (this.checking || Date.now() - this.heard < QUIET_MS) return;
    this.checking = true;
    void this.check()
      .catch(() => undefined)
      .then(() => Object.assign(this, { checking: false, heard: Date.now() }));
  }

  /** A job is unknown if Redis restarted without it, or if its event was trimmed away before it was read. */
  private async check(): Promise<void> {
    const ids = [...this.open.keys()];
    const states = await Promise.all(ids.map((id) => this.queue.getJobState(id)));
    this.add(ids.filter((_, i) => states[i] === "unknown"));
    if (this.toldOfIdleness || (await this.queue.getWorkersCount()) > 0) return;
    this.toldOfIdleness = true;
    this.onNotice?.(`no worker is on the queue "${this.connection.name}" yet; start one with subband worker`);
  }

  private async close(): Promise<void> {
    const withdrawn = Promise.allSettled([...this.open.keys()].map((id) => this.queue.remove(id)));
    this.open.clear();
    this.sent = this.jobs.length;
    // None of these would end during an outage.
    const closed = withdrawn.then(() => Promise.allSettled([this.queue.close(), this.events.close()]));
    await Promise.race([closed, delay(WITHDRAW_LIMIT_MS, undefined, { ref: false })]);
    this.client.disconnect();
    this.events.close().catch(() => undefined);
  }
}

/**
 * Checks that Redis answers at `address`, and gives the queue there.
 * @example
 * const queue = await connectQueue("redis://127.0.0.1:6379");
 * await queue.run([1, 2, 3], (index, result) => console.log(index, result));
 */
export async function connectQueue(address: string, options: QueueOptions = {}): Promise<JobQueue> {
  const connection = await openConnection(address, options);
  return {
    async run(jobs, report, signal) {
      if (!signal?.aborted) await new Submission(connection, jobs, report, options.onNotice).run(signal);
    },
  };
}
