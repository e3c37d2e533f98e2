import { labelOf } from "../graph/wiring.js";
import { Executor } from "../stages/executor.js";
import type { Notice, Operation, Operations, StageSetup } from "../stages/requests.js";
import type { Pool } from "../threads/pool.js";
import type { StageHandle, Thread } from "../threads/thread.js";
import { StagedFiles } from "./files.js";
import type { NodeReport, RunOptions } from "./options.js";
import type { PlannedNode } from "./plan.js";
import type { Traffic } from "./traffic.js";
import type { Reader, Wire } from "./wire.js";

/** What the tasks of one run share. */
export interface RunScope {
  pool: Pool;
  traffic: Traffic;
  blockSize: number;
  allowPath: RunOptions["allowPath"];
  token: string;
  onChange(task: Task): void;
}

/** Thrown into a node that cannot or need not go on, through no fault of its own. */
export class Halted extends Error {}

export interface Stage {
  remote: boolean;
  call<Op extends Operation>(operation: Op, argument: Operations[Op][0], owned?: boolean): Promise<Operations[Op][1]>;
  dispose(): Promise<void>;
}

/** Multiplications that take a few milliseconds: less than handing the work to another thread. */
const SMALL_JOB = 2e7;
/** Multiplications per sample that cost about as much as moving the sample to another thread and back. */
const CHEAP_PER_SAMPLE = 24;
/** A stream with less work than this in all is done before a worker could start. */
const SMALL_STREAM = 1e8;
const MAX_WARNINGS = 20;

/** One node during one run: its wires, its report, and its stages on whichever threads suit them. */
export class Task {
  readonly report: NodeReport = { state: "waiting", milliseconds: 0, threads: [], warnings: [], files: [] };
  readonly readers = new Map<string, Reader>();
  readonly wires = new Map<string, Wire>();
  readonly files = new StagedFiles();
  params: Record<string, unknown>;
  private readonly stages = new Set<Stage>();
  private readonly interruptions = new Set<(error: Error) => void>();
  private halted?: Error;

  constructor(
    readonly node: PlannedNode,
    readonly scope: RunScope,
  ) {
    this.params = node.params;
  }

  setup(segment = 0): StageSetup {
    const { name, type, definition, sources } = this.node;
    return {
      name,
      type,
      url: definition.plugin.url,
      sources: Object.fromEntries(Object.entries(sources).map(([input, source]) => [input, labelOf(source)])),
      params: this.params,
      blockSize: this.scope.blockSize,
      segment,
      runToken: this.scope.token,
    };
  }

  wire(output: string): Wire {
    return this.wires.get(output) as Wire;
  }

  warn(message: string): void {
    const { warnings } = this.report;
    if (warnings.length < MAX_WARNINGS && !warnings.includes(message)) warnings.push(message);
  }

  advance(fraction: number | undefined): void {
    if (fraction === undefined || Math.abs(fraction - (this.report.fraction ?? -1)) < 0.005) return;
    this.report.fraction = fraction;
    this.scope.onChange(this);
  }

  /** Makes everything that the task waits for fail with `error`. */
  halt(error: Error): void {
    this.halted ??= error;
    for (const reader of this.readers.values()) reader.detach(this.halted);
    for (const interrupt of this.interruptions) interrupt(this.halted);
  }

  /** Waits for work outside the scheduler, unless the task is halted first. */
  await<T>(work: Promise<T>): Promise<T> {
    return this.scope.traffic.track(
      new Promise<T>((resolve, reject) => {
        this.interruptions.add(reject);
        work.then(resolve, reject).finally(() => this.interruptions.delete(reject));
        if (this.halted) reject(this.halted);
      }),
    );
  }

  /** Whether streaming `samples` through the node is worth a worker thread. */
  isHeavy(samples: number): boolean {
    const cost = this.cost();
    return this.canMove() && (cost === undefined || (cost > CHEAP_PER_SAMPLE && cost * samples > SMALL_STREAM));
  }

  /** A stage that stays on one thread while `samples` stream through it. */
  streamingStage(samples: number, heavy = this.isHeavy(samples)): Stage {
    if (!heavy) return this.openStage();
    // A whole number, so that taking it off again leaves exactly what was there.
    const load = Math.ceil(Math.min((this.cost() ?? 100) * Math.min(samples, 1e9), 1e13)) + 1;
    const thread = this.scope.pool.place(load);
    return this.openStage(thread, () => (thread.load -= load));
  }

  /** Runs the node once on whole values of `samples` samples. The stage stays open, in case it returned a stream. */
  async runJob(request: Operations["run"][0], samples: number): Promise<Operations["run"][1] & { stage: Stage }> {
    const { pool } = this.scope;
    if (!this.canMove() || (this.cost() ?? Infinity) * Math.max(1, samples) <= SMALL_JOB) {
      const stage = this.openStage();
      return { ...(await stage.call("run", request)), stage };
    }
    const taking = pool.take();
    try {
      const thread = await this.await(taking);
      thread.load++;
      const stage = this.openStage(thread, () => thread.load--);
      return { ...(await stage.call("run", request)), stage };
    } finally {
      void taking.then((thread) => pool.release(thread));
    }
  }

  async disposeStages(): Promise<void> {
    await Promise.all([...this.stages].map((stage) => stage.dispose()));
  }

  private cost(): number | undefined {
    const { cost } = this.node.definition;
    return typeof cost === "function" ? cost(this.params) : cost;
  }

  private canMove(): boolean {
    return this.scope.pool.threads > 0 && this.node.definition.plugin.url !== undefined;
  }

  private openStage(thread?: Thread, release?: () => void): Stage {
    const notify = (notice: Notice): void => {
      if (notice.type === "warning") this.warn(notice.message);
      else if (notice.type === "progress") this.advance(notice.fraction);
      else this.stageFile(notice.path, notice.temporary, thread === undefined);
    };
    const handle = thread ? thread.openStage(this.node.name, notify) : this.inlineHandle(notify);
    if (!this.report.threads.includes(thread?.number ?? 0)) this.report.threads.push(thread?.number ?? 0);
    const stage: Stage = {
      remote: handle.remote,
      call: async (operation, argument, owned) => {
        if (this.halted) throw this.halted;
        const { result, milliseconds } = await this.await(handle.call(operation, argument, owned));
        this.report.milliseconds += milliseconds;
        return result;
      },
      dispose: async () => {
        if (!this.stages.delete(stage)) return;
        release?.();
        await handle.call("dispose", undefined).catch(() => undefined);
      },
    };
    this.stages.add(stage);
    return stage;
  }

  /** A writer may make files that no parameter names. On this thread, a refusal stops it before it opens one. */
  private stageFile(path: string, temporary: string, inline: boolean): void {
    this.files.add(path, temporary);
    try {
      this.scope.allowPath?.(path, "write");
    } catch (error) {
      if (inline) throw error;
      this.halt(error as Error);
    }
  }

  private inlineHandle(notify: (notice: Notice) => void): StageHandle {
    const executor = new Executor(() => this.node.definition, notify);
    return {
      remote: false,
      call: async (operation, argument) => {
        const reply = await executor.call(operation, argument);
        await this.scope.traffic.breathe();
        return reply;
      },
    };
  }
}
