import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import type { Command } from "commander";
import { integerFrom } from "../execute.js";
import { loadQueue, QUEUE_NAME_FLAG, queueOptions } from "../flags/queue-flags.js";
import { BadRequest, printable } from "../output/errors.js";
import type { Session } from "../session.js";

interface WorkerFlags {
  queue: string;
  queueName?: string;
  root?: string;
  threads?: number;
  stallTimeout?: number;
}

const log = (text: string): void => void process.stderr.write(printable(text));

function nextSignal(): Promise<void> {
  return new Promise((resolve) => {
    const receive = (): void => {
      process.off("SIGINT", receive).off("SIGTERM", receive);
      resolve();
    };
    process.on("SIGINT", receive).on("SIGTERM", receive);
  });
}

export function addWorker(program: Command, session: Session): void {
  program
    .command("worker")
    .description("run the files that `subband batch --queue` hands out")
    .requiredOption("--queue <url>", "the Redis at redis://host:port")
    .option("--root <folder>", "no path outside it is read or written (default: the working directory)")
    .option("--threads <n>", "files at a time (default: one per core)", integerFrom(1, 256))
    .option(...QUEUE_NAME_FLAG)
    .option("--stall-timeout <s>", "silence after which its files go to another (default: 30)", integerFrom(1, 3600))
    .action(async ({ queue, queueName, threads = availableParallelism(), stallTimeout, ...flags }: WorkerFlags) => {
      const root = resolve(flags.root ?? "");
      if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
        throw new BadRequest(`--root must be a folder, got ${root}`);
      const [{ serveJobs }, { Lanes }] = await Promise.all([loadQueue(), import("@subband/batch/internal")]);
      const lanes = new Lanes({ plugins: session.pluginModules, roots: [root] });
      const work = async (job: unknown): Promise<unknown> => {
        const outcome = await lanes.run(job);
        if (!("error" in outcome)) return outcome;
        log(`subband: ${outcome.error}\n`);
        throw Object.assign(new Error(outcome.error), { final: outcome.final });
      };
      const server = await serveJobs(queue, work, {
        ...queueOptions(queueName, log),
        concurrency: threads,
        stallTimeout,
      });
      const stopped = nextSignal();
      log(`The worker is ready: ${threads} at a time from ${server.label}, under ${root}. Ctrl-C stops it.\n`);
      await stopped;
      log("Finishing the files in hand. Ctrl-C again stops at once.\n");
      await server.close();
      await lanes.close();
    });
}
