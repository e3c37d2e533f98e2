// The entry of a thread that runs one job after another.
import { parentPort, workerData } from "node:worker_threads";
import { createThreadPool, loadCatalogue } from "@subband/graph-runtime";
import { standardPlugins } from "@subband/nodes";
import { confineTo } from "./confine.js";
import type { LaneOptions } from "./lanes.js";
import { runJob } from "./run-job.js";

const { plugins: modules = [], roots, helpers = 0 } = workerData as LaneOptions;
const { plugins } = await loadCatalogue([...standardPlugins, ...modules]);
const options = { plugins, pool: createThreadPool(helpers), allowPath: confineTo(roots) };

parentPort?.on("message", (job: unknown) => {
  void runJob(job, options).then((outcome) => parentPort?.postMessage(outcome));
});
