import type { Data } from "./data.js";
import type { SignalInfo } from "./signal.js";

/**
 * A transform's result. Every property that holds {@link Data} is one of its named arrays: `detail1` (the finest) to
 * `detail<J>`, `approx`, and whatever else the method defines.
 */
export interface Transform {
  kind: "transform";
  /** The id of the node that made it, such as "dwt". Absent if the arrays came from another program's file. */
  method?: string;
  /** The options that the inverse needs, as plain JSON. */
  settings: Record<string, unknown>;
  /** Of the input, without a channel axis. */
  shape?: number[];
  /** In a graph, the signal that was transformed. With several channels, each array's first axis runs over them. */
  source?: SignalInfo;
  /** For each array that runs along time: value i lies at input sample `offset + i * step`. */
  timing?: Record<string, { offset: number; step: number }>;
  [band: `detail${number}`]: Data;
  [name: string]: unknown;
}

export interface TableColumn {
  name: string;
  unit?: string;
  values: Float64Array | (number | string | boolean | null)[];
}

/** Equally long columns. A spectrum is a table whose first column is `frequency`. */
export interface Table {
  kind: "table";
  columns: TableColumn[];
}

/** The named arrays of a transform's result, in their order. */
export function arraysOf(transform: Transform): [name: string, array: Data][] {
  return Object.entries(transform).filter((entry): entry is [string, Data] => {
    const value = entry[1];
    if (value instanceof Float64Array || value instanceof Float32Array) return true;
    return typeof value === "object" && value !== null && "shape" in value && "re" in value;
  });
}
