export type { BatchOptions, BatchProgress, BatchResult, BatchRow, Scalar } from "./options.js";
export { runBatch } from "./run-batch.js";
