// What `batch` and `worker` share: the flags that name a queue, and its optional package.
import type { QueueOptions } from "@subband/queue";
import { BadRequest, printable } from "../output/errors.js";

export const QUEUE_NAME_FLAG = ["--queue-name <name>", "keeps clusters on one Redis apart (default: subband)"] as const;

export async function loadQueue(): Promise<typeof import("@subband/queue")> {
  try {
    return await import("@subband/queue");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new BadRequest("--queue needs an optional package; install it beside subband: npm install @subband/queue");
  }
}

export function queueOptions(name: string | undefined, write: (text: string) => void): QueueOptions {
  return {
    name,
    password: process.env.SUBBAND_REDIS_PASSWORD,
    onNotice: (message) => write(`subband: ${printable(message)}\n`),
  };
}
