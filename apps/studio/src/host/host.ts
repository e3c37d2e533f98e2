import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { loadCatalogue, readGraphFile } from "@subband/graph-runtime";
import { isWithin } from "@subband/graph-runtime/internal";
import { standardPlugins } from "@subband/nodes";
import { Access } from "./access.js";
import type { Parts } from "./calls.js";
import { Documents } from "./documents.js";
import { Runner } from "./runner.js";
import { serve } from "./server.js";
import { StateFolder } from "./state-folder.js";

export interface HostOptions extends Pick<Parts, "pick" | "onDocument"> {
  /** The graph file to open first. */
  graph?: string;
  /** Default: the working directory if the graph lies in it, else the graph's folder. */
  project?: string;
  /** Further folders or files that graphs may use. */
  allow?: string[];
  /** Modules with more nodes. */
  plugins?: string[];
  port?: number;
}

export interface Host {
  /** With its token. */
  url: string;
  access: Access;
  close(): Promise<void>;
}

function projectOf(graph: string | undefined): string {
  const here = process.cwd();
  // A graph from anywhere must not be given all that the user has.
  const tooWide = isWithin(homedir(), here);
  return graph === undefined || (isWithin(graph, here) && !tooWide) ? here : dirname(graph);
}

/** Starts the server that runs graphs and owns the files, for a browser or for the Electron shell. */
export async function startHost(options: HostOptions): Promise<Host> {
  const initial = options.graph === undefined ? undefined : resolve(options.graph);
  if (initial !== undefined) await readGraphFile(initial);
  const catalogue = await loadCatalogue([...standardPlugins, ...(options.plugins ?? [])]);
  const access = new Access(resolve(options.project ?? projectOf(initial)));
  const state = new StateFolder();
  for (const path of [state.dropped, ...(options.allow ?? [])]) access.grant(path);
  state.forgetOldDrops().catch(() => undefined);
  const runner = new Runner(catalogue, access);
  const documents = new Documents(access, state, catalogue);
  const server = await serve({ ...options, access, catalogue, documents, runner, state, initial }, options.port ?? 0);
  return {
    url: server.url,
    access,
    async close() {
      server.close();
      await runner.close();
    },
  };
}
