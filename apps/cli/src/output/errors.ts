import { GraphError, RunError } from "@subband/graph-runtime";
import { CommanderError } from "commander";

/** A command line that cannot be right. */
export class BadRequest extends Error {}

/** Keeps a file's or a node's text from steering the terminal, and a Redis address from showing its password. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD").replace(/(rediss?:\/+)\S*@/g, "$1***@");
}

/** Prints an error and returns the exit status: 1 for a failed run, 2 for a bad request. */
export function reportError(error: unknown, debug: boolean): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { message, stack, name } = error instanceof Error ? error : new Error(String(error));
  for (const line of message.split("\n")) process.stderr.write(`subband: ${printable(line)}\n`);
  const failures = error instanceof RunError ? error.failures : undefined;
  if (debug) process.stderr.write(`${failures?.map((failure) => failure.stack).join("\n") ?? stack ?? ""}\n`);
  if (failures) return failures.every((failure) => failure.badRequest) ? 2 : 1;
  return error instanceof GraphError || error instanceof BadRequest || name === "ParameterError" ? 2 : 1;
}
