// What the command needs to run a batch's jobs on other machines. Not a public interface.
export type { Dispatch, Job, Outcome } from "./jobs/job.js";
export { Lanes } from "./jobs/lanes.js";
export { runBatchOn } from "./run-batch.js";
