import { Worker } from "node:worker_threads";
import type { Notice, Operation, Operations, Reply } from "../stages/requests.js";
import { pack, type Request, type Response } from "./messages.js";

/** The scheduler's handle on a stage, wherever it runs. */
export interface StageHandle {
  /** `owned`: the argument's arrays may be moved to another thread. */
  call<Op extends Operation>(
    operation: Op,
    argument: Operations[Op][0],
    owned?: boolean,
  ): Promise<Reply<Operations[Op][1]>>;
  /** Whether the arrays in its replies are the caller's alone. */
  readonly remote: boolean;
}

interface Pending {
  stage: number;
  resolve: (reply: Reply<never>) => void;
  reject: (error: Error) => void;
}

/** What a worker's "error" event means, in plain words. */
export function causeOfDeath(error: unknown): string {
  const { code, message } = Object(error) as { code?: string; message?: string };
  return code === "ERR_WORKER_OUT_OF_MEMORY" ? "it ran out of memory" : (message ?? String(error));
}

/** One worker thread. */
export class Thread {
  /** The estimated work of the streaming stages placed here. */
  load = 0;
  /** Whether a whole-value job holds it. */
  taken = false;
  alive = true;
  private readonly worker: Worker;
  private readonly running = new Int32Array(new SharedArrayBuffer(4));
  private readonly pending = new Map<number, Pending>();
  private readonly stages = new Map<number, { node: string; notify: (notice: Notice) => void }>();
  private lastId = 0;
  private errorFor: (stage: number) => Error = () => new Error("the thread was stopped");

  constructor(
    /** From 1. */
    readonly number: number,
    preload: readonly string[],
  ) {
    // From dist even when this file runs from src, and without flags such as --input-type that a worker refuses.
    const entry = new URL("../../dist/node/worker.js", import.meta.url);
    this.worker = new Worker(entry, { workerData: { running: this.running, preload }, execArgv: [] });
    this.worker.on("message", (response: Response) => this.receive(response));
    let cause: string | undefined;
    this.worker.on("error", (error: unknown) => (cause = causeOfDeath(error)));
    this.worker.on("exit", (code) => this.died(cause ?? `exit code ${code}`));
    this.worker.unref();
  }

  get busy(): boolean {
    return this.pending.size > 0;
  }

  openStage(node: string, notify: (notice: Notice) => void): StageHandle {
    const stage = ++this.lastId;
    this.stages.set(stage, { node, notify });
    return {
      remote: true,
      call: async (operation, argument, owned = false) => {
        try {
          return await this.request({ id: ++this.lastId, stage, operation, argument }, owned);
        } finally {
          if (operation === "dispose") this.stages.delete(stage);
        }
      },
    };
  }

  async terminate(): Promise<void> {
    this.alive = false;
    await this.worker.terminate();
  }

  private request(request: Request, owned: boolean): Promise<Reply<never>> {
    return new Promise((resolve, reject) => {
      if (!this.alive) throw this.errorFor(request.stage);
      const { message, transfer } = pack(request, owned);
      this.worker.postMessage(message, transfer);
      this.pending.set(request.id, { stage: request.stage, resolve, reject });
      this.worker.ref();
    });
  }

  private receive(response: Response): void {
    if ("notice" in response) return this.stages.get(response.stage)?.notify(response.notice);
    const pending = this.pending.get(response.id);
    this.pending.delete(response.id);
    // An idle thread must not keep the process alive, but one that is ending must be waited for.
    if (!this.busy && this.alive) this.worker.unref();
    if ("error" in response) pending?.reject(Object.assign(new Error(), response.error));
    else pending?.resolve(response.reply as Reply<never>);
  }

  private died(cause: string): void {
    const culprit = Atomics.load(this.running, 0);
    const name = this.stages.get(culprit)?.node;
    if (this.alive) {
      this.errorFor = (stage) => {
        const innocent = name !== undefined && this.stages.get(stage)?.node !== name;
        return new Error(
          innocent ? `its worker thread died while running "${name}"` : `its worker thread died (${cause})`,
        );
      };
    }
    this.alive = false;
    for (const { stage, reject } of this.pending.values()) reject(this.errorFor(stage));
    this.pending.clear();
  }
}
