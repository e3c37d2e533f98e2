// Everything that the page and its host say to each other. A call is a POST of JSON to /api/<name>.
import type { BatchResult } from "@subband/batch";
import type { Fault, Graph, NodeDescription, ValueType } from "@subband/graph-runtime/graph";
import type { Plot, PlotRequest, View } from "@subband/nodes/draw";
import type { AdviceTable, Choice } from "@subband/nodes/plot";

/** What the page is told of a result without asking. */
export interface Summary {
  /** Names the result in later calls. It changes whenever the result does. */
  id: string;
  type: ValueType;
  /** Rate and shape, in a few characters. */
  label: string;
  views: View[];
  sampleRate?: number;
  playable?: boolean;
  /** Of a signal: its lines along the last axis. Signals overlay well if these agree. */
  rows?: number;
  /** Better read than drawn, as a number or a short table is. */
  brief?: boolean;
  /** A transform's named arrays. */
  arrays?: Record<string, Summary>;
  /** Of an adviser's table. */
  advice?: AdviceSummary;
}

export interface ChoiceSummary extends Omit<Choice, "design"> {
  /** Of its design. */
  summary: Summary;
  cells: string[];
  /** Whether its response is drawn at first. */
  drawn: boolean;
}

export interface AdviceSummary extends Omit<AdviceTable["advice"], "choices"> {
  headings: string[];
  choices: ChoiceSummary[];
}

export interface NodeStatus {
  state: "waiting" | "running" | "done" | "cached" | "failed" | "skipped";
  milliseconds: number;
  warnings: string[];
  fraction?: number;
  files: string[];
  outputs?: Record<string, Summary>;
}

export interface SubgraphPorts {
  inlets: string[];
  outlets: string[];
}

/** The answer to `run` is a line of JSON for each of these. */
export type RunEvent =
  | { type: "node"; name: string; status: NodeStatus }
  | { type: "end"; nodes: Record<string, NodeStatus>; faults: Fault[]; filePorts: Record<string, SubgraphPorts> }
  | { type: "cancelled" };

export interface RunRequest {
  graph: Graph;
  /** The graph's file, if it has one. */
  path?: string;
  /** Exporters to run: all, or these. */
  write?: true | string[];
}

export interface BatchRequest extends Document {
  folder: string;
  /** Which of its files, such as `*.wav`. */
  pattern: string;
  /** From the folder. */
  outDir: string;
  /** The `read` node that takes each file. */
  input?: string;
}

/** The answer to `batch` is a line of JSON for each of these. The counts at the end are of all files, the rows of some. */
export type BatchEvent =
  | { type: "progress"; finished: number; total: number }
  | { type: "warning"; message: string }
  | ({ type: "end"; total: number; reused: number; failed: number } & BatchResult);

export interface Document {
  graph: Graph;
  path?: string;
}

export interface Example {
  name: string;
  title: string;
  description: string;
  graph: Graph;
}

export interface Recovery extends Document {
  id: string;
  /** Milliseconds since 1970. */
  time: number;
}

export interface Session {
  catalogue: NodeDescription[];
  project: string;
  /** Whether the host can show the system's own file dialogs. */
  nativeDialogs: boolean;
  /** The graph named on the command line. */
  initial?: string;
}

export interface Folder {
  path: string;
  parent?: string;
  entries: { name: string; path: string; isFolder: boolean }[];
}

export interface PickRequest {
  purpose: "open" | "save" | "folder";
  graphsOnly: boolean;
  name?: string;
}

export interface PlotCall extends PlotRequest {
  sources: { id: string; label: string }[];
}

export interface Sound {
  sampleRate: number;
  /** Where on the plot's time axis it starts, and how far along that axis one second of sound goes. */
  start: number;
  speed: number;
  channels: Float32Array[];
}

export interface Calls {
  session: [object, Session];
  start: [object, { examples: Example[]; recent: string[]; recoveries: Recovery[] }];
  open: [{ path: string }, Document];
  /** Returns the graph with its paths made relative to its new place. */
  save: [Document & { to: string }, Document];
  /** Keeps unsaved work for after a crash. Without a document it forgets that work. */
  backUp: [{ id: string; document?: Document }, object];
  listFolder: [{ path?: string }, Folder];
  pick: [PickRequest, { path?: string }];
  /** A file's path as a graph at `graphPath` should name it. */
  relativePath: [{ path: string; graphPath?: string }, { path: string }];
  cancel: [object, object];
  plot: [PlotCall, Plot];
  plotFile: [PlotCall & { format: "svg" | "png" | "csv" }, { base64: string }];
  value: [{ id: string }, { value: unknown }];
  sound: [{ id: string; range?: [number, number] }, Sound];
  exportDesign: [{ id: string; name: string; format: string }, { text: string }];
}

const ARRAYS = { Float32Array, Float64Array };

/** JSON in which typed arrays travel as base64, exactly and with their NaNs. */
export function encode(message: unknown, toBase64: (bytes: Uint8Array) => string): string {
  return JSON.stringify(message, (_key, value: unknown) =>
    value instanceof Float32Array || value instanceof Float64Array
      ? {
          $array: value.constructor.name,
          base64: toBase64(new Uint8Array(value.buffer, value.byteOffset, value.byteLength)),
        }
      : value,
  );
}

export function bytesOfBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function decode(text: string): unknown {
  return JSON.parse(text, (_key, value: unknown) => {
    const { $array, base64 } = Object(value) as { $array?: string; base64?: string };
    return ($array === "Float32Array" || $array === "Float64Array") && base64 !== undefined
      ? new ARRAYS[$array](bytesOfBase64(base64).buffer)
      : value;
  });
}
