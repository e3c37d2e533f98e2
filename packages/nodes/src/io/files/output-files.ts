// Files, pipes and standard output as sinks of bytes.
import { closeSync, fstatSync, openSync, statSync, writeSync } from "node:fs";
import { Socket } from "node:net";
import type { Writable } from "node:stream";
import { isMainThread } from "node:worker_threads";
import { reasonOf, type NodeContext } from "@subband/graph-runtime";
import type { ByteSink } from "@subband/io";

type OutputFile = ByteSink & { close(): void };

const STANDARD_OUTPUT = ["-", "/dev/stdout"];
const MAX_WRITE = 2 ** 30;

/** Standard output, a pipe or a device: written in place, never replaced. */
export function isDirect(path: string): boolean {
  if (STANDARD_OUTPUT.includes(path)) return true;
  try {
    return !statSync(path).isFile();
  } catch {
    return false;
  }
}

function writeAll(descriptor: number, bytes: Uint8Array, offset?: number): Promise<void> {
  for (let done = 0; done < bytes.length;)
    done += writeSync(
      descriptor,
      bytes,
      done,
      Math.min(MAX_WRITE, bytes.length - done),
      offset === undefined ? null : offset + done,
    );
  return Promise.resolve();
}

function standardOutput(): OutputFile {
  const stats = fstatSync(1);
  if (!stats.isFIFO() && !stats.isSocket()) return { write: (bytes) => writeAll(1, bytes), close: () => undefined };
  // A worker's own `process.stdout` copies everything through the main thread.
  const stream: Writable = isMainThread ? process.stdout : new Socket({ fd: 1, readable: false, writable: true });
  const ignore = (): void => undefined;
  stream.on("error", ignore);
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => stream.write(bytes, (error) => (error ? reject(error) : resolve()))),
    close: () => (isMainThread ? stream.off("error", ignore) : stream.destroy()),
  };
}

function openOutput(path: string, context: NodeContext): OutputFile {
  if (STANDARD_OUTPUT.includes(path)) return standardOutput();
  const direct = isDirect(path);
  const descriptor = openSync(direct ? path : context.stageFile(path), "w");
  return {
    write: (bytes) => writeAll(descriptor, bytes),
    ...(!direct && { patch: (offset: number, bytes: Uint8Array) => writeAll(descriptor, bytes, offset) }),
    close: () => closeSync(descriptor),
  };
}

/** Runs `work`, which opens the files that it needs, and closes them. Errors name `path`. */
export async function withOutputs(
  path: string,
  context: NodeContext,
  work: (open: (path: string) => Promise<ByteSink>) => Promise<void>,
): Promise<void> {
  const files: OutputFile[] = [];
  try {
    await work((name) => {
      files.push(openOutput(name, context));
      return Promise.resolve(files[files.length - 1]);
    });
  } catch (error) {
    // `subband ... | head` is no error.
    if (path === "-" && (error as NodeJS.ErrnoException).code === "EPIPE") return;
    throw blame(error, `cannot write ${path === "-" ? "to standard output" : path}`);
  } finally {
    for (const file of files) file.close();
  }
}

/** Puts `action` before an error's message, and a system error in plain words. */
export function blame(error: unknown, action: string): Error {
  const failure = error instanceof Error ? error : new Error(String(error));
  const named = Object.assign(new Error(`${action}: ${reasonOf(failure)}`, { cause: error }), { name: failure.name });
  return "parameter" in failure ? Object.assign(named, { parameter: failure.parameter }) : named;
}
