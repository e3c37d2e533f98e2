// A worker thread's entry.
import { parentPort, workerData } from "node:worker_threads";
import type { NodeDefinition } from "../definition/define-node.js";
import { importPlugins, type Plugin } from "../definition/plugins.js";
import { Executor } from "../stages/executor.js";
import type { StageSetup } from "../stages/requests.js";
import { fieldsOf, pack, type Request, type Response } from "./messages.js";

/** `running` holds the stage whose code runs now, so that the pool can name the node if this thread dies. */
const { running, preload } = workerData as { running: Int32Array; preload: string[] };
const modules = new Map<string, Promise<Plugin[]>>();
const stages = new Map<number, Executor>();

function pluginsAt(url: string): Promise<Plugin[]> {
  const plugins = modules.get(url) ?? importPlugins(url);
  modules.set(url, plugins);
  return plugins;
}

async function definitionOf({ url = "", type }: StageSetup): Promise<NodeDefinition> {
  const definition = (await pluginsAt(url)).flatMap((plugin) => plugin.nodes).find((node) => node.id === type);
  if (!definition) throw new Error(`the default export of ${url} has no node "${type}"`);
  return definition;
}

function send(response: Response, owned = false): void {
  const { message, transfer } = pack(response, owned);
  parentPort?.postMessage(message, transfer);
}

async function serve({ id, stage, operation, argument }: Request): Promise<void> {
  const executor =
    stages.get(stage) ??
    new Executor(
      definitionOf,
      (notice) => send({ stage, notice }),
      () => Atomics.store(running, 0, stage),
    );
  if (operation === "dispose") stages.delete(stage);
  else stages.set(stage, executor);
  try {
    // A node gives up the blocks that it returns. Its whole values may be ones that it keeps, such as a cached table.
    send(
      { id, reply: await executor.call(operation, argument as never) },
      operation === "process" || operation === "pull",
    );
  } catch (error) {
    send({ id, error: fieldsOf(error) });
  }
}

for (const url of preload) pluginsAt(url).catch(() => undefined);
parentPort?.on("message", (request: Request) => void serve(request));
