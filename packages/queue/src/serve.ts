import { UnrecoverableError, Worker } from "bullmq";
import { openClient, openConnection, type QueueOptions } from "./connection.js";

export interface ServeOptions extends QueueOptions {
  /** Jobs at a time. Default 1. */
  concurrency?: number;
  /** In seconds. A silent worker's jobs go to another after one to two times this. Default 30. */
  stallTimeout?: number;
}

export interface JobServer {
  /** The address without its user and password. */
  label: string;
  /** Takes no more jobs, and waits for those that it has. */
  close(): Promise<void>;
}

/** A job that takes its worker down this often is the cause, and fails. */
const MAX_STALLS = 3;

/**
 * Takes jobs from the queue until it is closed. A job for which `work` throws is tried again, unless the error has
 * `final: true`. `work` must leave this thread free, or else its job counts as stalled.
 * @example
 * const server = await serveJobs("redis://127.0.0.1:6379", (job) => Promise.resolve(2 * Number(job)));
 */
export async function serveJobs(
  address: string,
  work: (job: unknown) => Promise<unknown>,
  options: ServeOptions = {},
): Promise<JobServer> {
  const { concurrency = 1, stallTimeout = 30, onNotice } = options;
  const connection = await openConnection(address, options);
  const client = openClient(connection, onNotice);
  const worker = new Worker(
    connection.name,
    ({ data }) =>
      work(data).catch((error: unknown) => {
        throw error instanceof Error && "final" in error && error.final ? new UnrecoverableError(error.message) : error;
      }),
    {
      connection: client,
      concurrency,
      lockDuration: 1000 * stallTimeout,
      stalledInterval: 1000 * stallTimeout,
      maxStalledCount: MAX_STALLS,
      runRetryDelay: 1000,
    },
  );
  let lastReason: string | undefined;
  worker.on("error", (error) => {
    const reason = connection.reasonOf(error);
    if (client.status === "ready" && reason !== lastReason) onNotice?.(`Redis at ${connection.label}: ${reason}`);
    lastReason = reason;
  });
  await worker.waitUntilReady();
  return {
    label: connection.label,
    async close() {
      await worker.close(client.status !== "ready");
      client.disconnect();
    },
  };
}
