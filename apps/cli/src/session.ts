import { loadCatalogue, type Catalogue, type NodeDefinition } from "@subband/graph-runtime";
import { suggest } from "@subband/graph-runtime/graph";
import { loadStandardPlugins } from "@subband/nodes/internal";
import { BadRequest } from "./output/errors.js";

export interface Session {
  /** The command line without the flags that every command takes. */
  args: string[];
  catalogue: Catalogue;
  /** As the user named them. */
  pluginModules: string[];
}

/** Plug-ins are loaded before the command line is parsed, since their nodes bring flags. */
export async function openSession(given: string[]): Promise<Session> {
  const args: string[] = [];
  const pluginModules: string[] = [];
  for (let i = 0; i < given.length; i++) {
    if (given[i] === "--plugin" && i + 1 < given.length) pluginModules.push(given[++i]);
    else if (given[i].startsWith("--plugin=")) pluginModules.push(given[i].slice("--plugin=".length));
    else if (given[i] !== "--debug") args.push(given[i]);
  }
  // A command for one node loads only that node's library, and the one for files.
  const [command, id] = args;
  const few = pluginModules.length === 0 && ["design", "apply", "advise", "convert", "info"].includes(command);
  const standard = await loadStandardPlugins(
    few
      ? ["read", ...(["design", "apply"].includes(command) ? [id] : command === "advise" ? [`advise-${id}`] : [])]
      : [],
  );
  return { args, pluginModules, catalogue: await loadCatalogue([...standard, ...pluginModules]) };
}

export function nodeNamed({ catalogue }: Session, id: string): NodeDefinition {
  const node = catalogue.nodes.get(id);
  if (!node) throw new BadRequest(`there is no node "${id}"${suggest(id, catalogue.nodes.keys())}`);
  return node;
}

/** The word after `command`, if the command line starts with that command. */
export function subjectOf({ args }: Session, command: string): string | undefined {
  const [first, second] = args[0] === "help" ? args.slice(1) : args;
  return first === command && second && !second.startsWith("-") ? second : undefined;
}
