import { createRequire } from "node:module";
import type { Progress } from "@subband/graph-runtime";
import type { SingleBar } from "cli-progress";
import { printable } from "./errors.js";

/** Quick runs show no bar. */
const DELAY_MS = 400;

/** A bar on a terminal, and each node's warnings as it ends. */
export class ProgressDisplay {
  private bar?: SingleBar;
  private readonly timer = process.stderr.isTTY ? setTimeout(() => this.show(), DELAY_MS) : undefined;
  private readonly running = new Set<string>();
  private fraction = 0;
  private label = "";

  update({ fraction, node, report }: Progress): void {
    if (report.state === "running") this.running.add(node);
    else {
      this.running.delete(node);
      for (const warning of report.warnings) this.write(`warning: ${printable(`${node}: ${warning}`)}\n`);
    }
    this.advance(fraction, [...this.running].slice(0, 4).join(", "));
  }

  advance(fraction: number, label: string): void {
    [this.fraction, this.label] = [fraction, label];
    this.bar?.update(1000 * fraction, this.payload());
  }

  /** Writes lines above the bar. */
  write(text: string): void {
    process.stderr.write((this.bar ? "\r\x1b[K" : "") + text);
  }

  close(): void {
    clearTimeout(this.timer);
    this.bar?.stop();
    this.bar = undefined;
  }

  private payload(): object {
    return { nodes: printable(this.label) };
  }

  private show(): void {
    // Loaded only now, to keep it out of every quick command's start.
    const library = createRequire(import.meta.url)("cli-progress") as typeof import("cli-progress");
    const format = "{bar} {percentage}%  {duration_formatted}  {nodes}";
    this.bar = new library.SingleBar(
      { format, clearOnComplete: true, linewrap: true, forceRedraw: true },
      library.Presets.shades_classic,
    );
    this.bar.start(1000, 1000 * this.fraction, this.payload());
  }
}
