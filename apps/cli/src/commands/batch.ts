import type { BatchOptions, BatchResult } from "@subband/batch";
import type { Dispatch, Outcome } from "@subband/batch/internal";
import { readGraphFile } from "@subband/graph-runtime";
import type { Command } from "commander";
import { integerFrom, interruptible } from "../execute.js";
import { loadQueue, QUEUE_NAME_FLAG, queueOptions } from "../flags/queue-flags.js";
import { parseSettings, setOption } from "../flags/settings.js";
import { BadRequest, printable } from "../output/errors.js";
import type { ProgressDisplay } from "../output/progress.js";
import { columns, short, toJson } from "../output/values.js";
import type { Session } from "../session.js";

interface BatchFlags extends Pick<BatchOptions, "outDir" | "input" | "base" | "force" | "threads" | "blockSize"> {
  set?: string[];
  queue?: string;
  queueName?: string;
  json?: boolean;
}

const MAX_PRINTED_ROWS = 50;
const MAX_PRINTED_RESULTS = 8;

function table({ rows, columns: all }: BatchResult): string {
  const names = all.slice(0, MAX_PRINTED_RESULTS);
  const lines = rows
    .slice(0, MAX_PRINTED_ROWS)
    .map(({ file, status, results }) => [file, status, ...names.map((name) => short(results[name] ?? ""))]);
  const cut = rows.length > lines.length || all.length > names.length;
  return printable(columns([["file", "status", ...names], ...lines])) + (cut ? "... the summary has the rest\n" : "");
}

function tally({ rows, summary }: BatchResult): string {
  const reused = rows.filter((row) => row.reused).length;
  const failed = rows.filter((row) => row.status === "failed").length;
  return printable(`${rows.length - reused - failed} done, ${reused} up to date, ${failed} failed; wrote ${summary}\n`);
}

function reporting(display: ProgressDisplay): Pick<BatchOptions, "onProgress" | "onWarning"> {
  const onWarning = (message: string): void => display.write(`warning: ${printable(message)}\n`);
  return {
    onWarning,
    onProgress({ finished, total, row }) {
      if (row) for (const warning of row.warnings) onWarning(`${row.file}: ${warning}`);
      if (row?.error !== undefined) display.write(`subband: ${printable(`${row.file}: ${row.error}`)}\n`);
      display.advance(finished / total, `${finished} of ${total} files`);
    },
  };
}

export function addBatch(program: Command, session: Session): void {
  program
    .command("batch")
    .description("run a graph once for each file, here or through a queue")
    .argument("<graph>", "a *.subband.json file")
    .argument("<files...>", "files, folders, or patterns such as 'archive/**/*.wav'")
    .requiredOption("--out-dir <folder>", "where the outputs and summary.csv go")
    .option("--input <node>", "the node that takes each file (default: the only read node)")
    .option("--base <folder>", "outputs keep the subfolders that their inputs have below this folder")
    .option("--force", "also redo the files that are up to date")
    .addOption(setOption())
    .option("--json", "print every file's row as JSON")
    .optionsGroup("Running:")
    .option("--threads <n>", "files at a time (default: one per core)", integerFrom(1, 256))
    .option("--block-size <n>", "samples per block (default: 65536)", integerFrom(1, 2 ** 26))
    .option("--queue <url>", "hand the files to `subband worker`, through the Redis at redis://host:port")
    .option(...QUEUE_NAME_FLAG)
    .action(async (path: string, files: string[], { queue: address, queueName, json, ...flags }: BatchFlags) => {
      // It would be repeated in the summary, with its password.
      if ([path, ...files].some((file) => /^rediss?:/.test(file)))
        throw new BadRequest("an address goes after --queue");
      const set = parseSettings(session, await readGraphFile(path), flags.set);
      const result = await interruptible(async (signal, display) => {
        const options = { ...flags, files, set, signal, plugins: session.pluginModules, ...reporting(display) };
        if (address === undefined) return (await import("@subband/batch")).runBatch(path, options);
        const [{ connectQueue }, { runBatchOn }] = await Promise.all([loadQueue(), import("@subband/batch/internal")]);
        const queue = await connectQueue(
          address,
          queueOptions(queueName, (text) => display.write(text)),
        );
        const dispatch: Dispatch = (jobs, report) =>
          queue.run(jobs, (i, outcome) => report(i, outcome as Outcome), signal);
        return runBatchOn(dispatch, path, options);
      });
      process.stdout.write(json ? toJson(result.rows) : table(result));
      process.stderr.write(tally(result));
      if (result.rows.some((row) => row.status === "failed")) process.exitCode = 1;
    });
}
