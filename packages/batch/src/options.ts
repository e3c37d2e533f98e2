export interface BatchOptions {
  /** Files, folders, and patterns with `*`, `?`, `**`, `[...]` or `{a,b}`. */
  files: readonly string[];
  /** Where the outputs and `summary.csv` go. */
  outDir: string;
  /** The node that takes each file. Default: the graph's only `read` node. */
  input?: string;
  /** Outputs keep the subfolders that their inputs have below this folder. */
  base?: string;
  /** Also redoes the files that are up to date. */
  force?: boolean;
  /** `{ "node.param": value }`, as for `runGraph`. */
  set?: Record<string, unknown>;
  /** Paths or package names of plug-in modules. */
  plugins?: readonly string[];
  /** Default: one per core. */
  threads?: number;
  blockSize?: number;
  /** What `files`, `outDir` and `base` start from. Default: the working directory. */
  cwd?: string;
  /** What the graph's own paths start from. Default: the graph file's folder. */
  directory?: string;
  /** If given, no path outside these folders is read or written. */
  roots?: readonly string[];
  /** Stops the batch, which writes the summary so far and rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: BatchProgress) => void;
  /** For the warnings that concern no single file, such as a design's. */
  onWarning?: (message: string) => void;
}

/** A number that is not finite is given as text. */
export type Scalar = number | string | boolean;

export interface BatchRow {
  /** Relative to `cwd` if it lies there. */
  file: string;
  status: "done" | "failed" | "pending";
  /** Whether an earlier batch had done it already. */
  reused: boolean;
  /** The files that it gave, relative to `outDir`. */
  outputs: string[];
  /** By `node.output`, with `[1]`, `[2]`, ... for each segment and channel where there are several. */
  results: Record<string, Scalar>;
  warnings: string[];
  error?: string;
}

export interface BatchProgress {
  finished: number;
  total: number;
  /** The file that has just ended. The first call has none. */
  row?: BatchRow;
}

export interface BatchResult {
  /** In the order of the files. */
  rows: BatchRow[];
  /** The names of the results that any row has. */
  columns: string[];
  /** The path of `summary.csv`. */
  summary: string;
}
