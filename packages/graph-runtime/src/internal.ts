// What Subband's own packages need of the runtime in Node. Not a public interface.
export { fileFaults, versionOf } from "./run/files.js";
export { isWithin, realPath } from "./run/paths.js";
export { planGraph, writesFiles, type Plan, type PlannedNode } from "./run/plan.js";
export { writeAtomically } from "./run/write-atomically.js";
export { causeOfDeath } from "./threads/thread.js";
