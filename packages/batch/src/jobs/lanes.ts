import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { causeOfDeath } from "@subband/graph-runtime/internal";
import type { BatchOptions } from "../options.js";
import type { Dispatch, Outcome } from "./job.js";

export interface LaneOptions extends Pick<BatchOptions, "plugins" | "roots"> {
  /** Further threads for each job's nodes. */
  helpers?: number;
}

/** Threads that each run a whole job at a time, so that no samples cross between them. One that dies fails one job. */
export class Lanes {
  private readonly living = new Set<Worker>();
  private readonly idle = new Set<Worker>();

  constructor(private readonly options: LaneOptions) {}

  /** Starts another thread if none is idle. */
  run(job: unknown): Promise<Outcome> {
    const worker = [...this.idle].at(0) ?? this.start();
    this.idle.delete(worker);
    return new Promise((resolve) => {
      let cause: string | undefined;
      const onError = (error: unknown): void => void (cause = causeOfDeath(error));
      const onExit = (code: number): void => resolve({ error: `its thread died (${cause ?? `exit code ${code}`})` });
      worker.on("error", onError).once("exit", onExit);
      worker.once("message", (outcome: Outcome) => {
        worker.off("error", onError).off("exit", onExit);
        this.idle.add(worker);
        resolve(outcome);
      });
      worker.postMessage(job);
    });
  }

  /** Ends every thread, also in the middle of a job. */
  async close(): Promise<void> {
    await Promise.all([...this.living].map((worker) => worker.terminate()));
  }

  private start(): Worker {
    // From dist even when this file runs from src.
    const entry = new URL("../../dist/jobs/lane-thread.js", import.meta.url);
    const worker = new Worker(entry, { workerData: this.options, execArgv: [] });
    const forget = (): void => [this.living, this.idle].forEach((set) => set.delete(worker));
    this.living.add(worker);
    return worker.on("error", () => this.idle.delete(worker)).on("exit", forget);
  }
}

/** Runs jobs on this machine. With fewer jobs than threads, each job spreads its nodes over the spare ones. */
export function localDispatch({ threads = availableParallelism(), plugins, roots }: BatchOptions): Dispatch {
  return async (jobs, report, signal) => {
    const count = Math.min(threads, jobs.length);
    const share = Math.floor(threads / count);
    const lanes = new Lanes({ plugins, roots, helpers: share > 1 ? share : 0 });
    const stop = (): void => void lanes.close();
    let next = 0;
    const work = async (): Promise<void> => {
      while (next < jobs.length && !signal?.aborted) {
        const index = next++;
        const outcome = await lanes.run(jobs[index]);
        if (!signal?.aborted || !("error" in outcome)) report(index, outcome);
      }
    };
    signal?.addEventListener("abort", stop);
    try {
      await Promise.all(Array.from({ length: count }, work));
    } finally {
      next = jobs.length;
      signal?.removeEventListener("abort", stop);
      await lanes.close();
    }
  };
}
