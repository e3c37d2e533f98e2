import { randomBytes } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import type { StreamInfo } from "@subband/core";
import type { Outputs } from "../stages/requests.js";
import { fieldsOf } from "../threads/messages.js";
import type { Pool } from "../threads/pool.js";
import { bytesOfSegment } from "../values/collector.js";
import type { Cache, CacheEntry } from "./cache.js";
import type { NodeState, RunOptions, RunResult } from "./options.js";
import { cacheKeys } from "./cache-keys.js";
import { DEFAULT_BLOCK_SIZE, writesFiles, type Plan, type PlannedNode } from "./plan.js";
import { ProgressMeter } from "./progress-meter.js";
import { runNode } from "./run-node.js";
import { Halted, Task, type RunScope } from "./task.js";
import { Traffic } from "./traffic.js";
import { Reader, Wire } from "./wire.js";

/** How long a stopped node may take to close its files before its thread is ended. */
const GRACE_MS = 150;
/** With no `keep`, the most that is gathered of a signal on its way to a file. */
const MAX_UNASKED_BYTES = 64 * 2 ** 20;

const FAILED_ALLOCATION = /^Array buffer allocation failed|^Invalid typed array length: \d|^WebAssembly.*memory/i;

/** One run of a planned graph. Each node is an async task on this thread, which hands its work to the pool. */
export class Scheduler {
  private readonly tasks = new Map<string, Task>();
  private readonly consumers = new Map<string, PlannedNode[]>();
  private readonly cache?: Cache;
  private readonly keys: Map<string, string>;
  private readonly scope: RunScope;
  private readonly outputs = new Map<string, Outputs>();
  private readonly meter = new ProgressMeter();
  private readonly active: Task[] = [];
  /** Whether a stopped node may still be at work on a thread. */
  private abandoned = false;

  constructor(
    private readonly plan: Plan,
    pool: Pool,
    private readonly options: RunOptions,
  ) {
    const { nodes } = plan;
    const blockSize = options.blockSize ?? DEFAULT_BLOCK_SIZE;
    const token = randomBytes(4).toString("hex");
    this.scope = {
      pool,
      traffic: new Traffic(),
      blockSize,
      allowPath: options.allowPath,
      token,
      onChange: (task) => this.announce(task),
    };
    this.cache = options.cache as Cache | undefined;
    this.cache?.beginRun();
    this.keys = this.cache ? cacheKeys(nodes, blockSize) : new Map<string, string>();
    for (const node of nodes) {
      this.tasks.set(node.name, new Task(node, this.scope));
      this.consumers.set(node.name, []);
      for (const source of Object.values(node.sources)) this.consumers.get(source.node)?.push(node);
    }
  }

  async run(): Promise<RunResult> {
    const started = performance.now();
    const hits = this.selectTasks();
    const { signal } = this.options;
    const cancel = (): void => this.active.forEach((task) => task.halt(new Halted()));
    signal?.addEventListener("abort", cancel);
    for (const [task, entry] of hits) {
      Object.assign(task.report, { milliseconds: entry.milliseconds, warnings: [...entry.warnings] });
      this.succeed(task, entry.outputs, "cached");
    }
    if (signal?.aborted) cancel();
    await Promise.all(this.active.map((task) => this.execute(task)));
    signal?.removeEventListener("abort", cancel);
    if (this.abandoned) await this.scope.pool.interrupt();
    await Promise.all(this.active.map((task) => task.files.discard()));
    return {
      outputs: Object.fromEntries(this.outputs),
      nodes: Object.fromEntries([...this.tasks].map(([name, task]) => [name, task.report])),
      milliseconds: performance.now() - started,
    };
  }

  private isKept(name: string): boolean {
    const { keep = "all" } = this.options;
    return keep === "all" || keep.includes(name);
  }

  /** Decides what runs, working back from the ends and stopping at cached results, and lays the wires. */
  private selectTasks(): [Task, CacheEntry][] {
    const { only, write, keep, overflow } = this.options;
    const chosen = new Set(only);
    const needed = new Set<string>();
    const left = new Set<string>();
    for (const node of this.plan.nodes) {
      const cutOff = Object.values(node.sources).some((source) => left.has(source.node));
      if (cutOff || (write === false && writesFiles(node))) left.add(node.name);
    }
    const hits: [Task, CacheEntry][] = [];
    for (const task of [...this.tasks.values()].reverse()) {
      const { name, sources, definition } = task.node;
      const key = (task.report.key = this.keys.get(name));
      for (const output of Object.keys(definition.outputs)) {
        const openSpill =
          overflow && key ? (): ReturnType<typeof overflow.open> => overflow.open(key, output) : undefined;
        task.wires.set(output, new Wire(this.gatherer(task.node), openSpill));
      }
      const isEnd = this.consumers.get(name)?.every((consumer) => left.has(consumer.name));
      const asked = only
        ? chosen.has(name)
        : overflow !== undefined || isEnd || (keep !== undefined && this.isKept(name));
      const held = key !== undefined && overflow?.holds(key);
      const hit = key === undefined ? undefined : this.cache?.get(key);
      if (hit) hits.push([task, hit]);
      else if ((needed.has(name) || (asked && !held)) && !left.has(name)) {
        this.active.push(task);
        this.meter.expect(name);
        for (const source of Object.values(sources)) needed.add(source.node);
      } else task.report.state = held ? "cached" : "skipped";
    }
    this.active.reverse();
    for (const task of this.active) {
      for (const [input, { node, output, array }] of Object.entries(task.node.sources)) {
        const reader = new Reader(this.scope.traffic, this.scope.blockSize, array);
        task.readers.set(input, reader);
        this.tasks.get(node)?.wire(output).readers.push(reader);
      }
    }
    return hits.reverse();
  }

  /** Whether a node's stream is gathered into a value, for the caller or for the cache. */
  private gatherer({ name }: PlannedNode): (info: StreamInfo) => boolean {
    const { keep, write } = this.options;
    const consumers = this.consumers.get(name) ?? [];
    const isResult = keep === undefined && consumers.every(writesFiles);
    const asked = keep === undefined ? isResult && (consumers.length === 0 || write === false) : this.isKept(name);
    const room = Math.max(isResult ? MAX_UNASKED_BYTES : 0, this.keys.has(name) ? (this.cache?.largestEntry ?? 0) : 0);
    let bytes = 0;
    return (info) => asked || (room > 0 && (bytes += bytesOfSegment(info)) <= room);
  }

  private async execute(task: Task): Promise<void> {
    try {
      await task.await(task.files.makeFolders(task.node.writes.map(({ path }) => path).filter((path) => path !== "-")));
      const outputs = await runNode(task, () => this.setState(task, "running"));
      task.report.files = await task.await(task.files.commit(this.plan.reads));
      void task.disposeStages();
      this.succeed(task, outputs, "done");
    } catch (error) {
      await this.fail(task, error);
    }
  }

  private succeed(task: Task, values: Outputs, state: NodeState): void {
    const { name } = task.node;
    for (const [output, value] of Object.entries(values)) {
      task.wire(output).setValue(value);
      const { warnings } = Object(value) as { warnings?: unknown };
      if (Array.isArray(warnings) && !task.node.bypass) for (const warning of warnings) task.warn(String(warning));
    }
    const outputs: Outputs = {};
    for (const [output, wire] of task.wires) {
      if (wire.result) outputs[output] = wire.result.value;
      wire.result = undefined;
    }
    for (const reader of task.readers.values()) reader.detach();
    const key = this.keys.get(name);
    const whole = Object.keys(outputs).length === task.wires.size;
    if (key && whole && state === "done")
      this.cache?.set(key, { outputs, warnings: task.report.warnings, milliseconds: task.report.milliseconds });
    if (this.isKept(name)) this.outputs.set(name, outputs);
    this.setState(task, state, outputs);
  }

  private async fail(task: Task, error: unknown): Promise<void> {
    const { name } = task.node;
    task.halt(new Halted());
    for (const consumer of this.consumers.get(name) ?? []) {
      // A consumer that has let go of the wire needs nothing more from it.
      const dependent = this.tasks.get(consumer.name);
      const waits = Object.entries(consumer.sources).some(
        ([input, source]) => source.node === name && dependent?.readers.get(input)?.detached === false,
      );
      if (waits) dependent?.halt(new Halted());
    }
    if (!(error instanceof Halted)) {
      const { name: kind, message, parameter, stack } = fieldsOf(error);
      task.report.failure = {
        node: name,
        field: parameter,
        message: FAILED_ALLOCATION.test(message) ? `it ran out of memory (${message})` : task.files.rename(message),
        badRequest: kind === "ParameterError",
        stack,
      };
    }
    this.setState(task, error instanceof Halted ? "skipped" : "failed");
    const timer = new AbortController();
    const late = await Promise.race([task.disposeStages(), delay(GRACE_MS, true, { signal: timer.signal })]);
    timer.abort();
    if (late) this.abandoned = true;
  }

  private setState(task: Task, state: NodeState, outputs?: Outputs): void {
    task.report.state = state;
    if (state !== "running") task.report.fraction = 1;
    this.announce(task, outputs);
  }

  private announce({ node, report }: Task, outputs?: Outputs): void {
    const fraction = this.meter.update(node.name, report);
    this.options.onProgress?.({ fraction, node: node.name, report: { ...report }, outputs });
  }
}
