// Builds the workspace package in the working directory: generated sources first, then TypeScript.
import { runTool } from "../setup/processes.js";
import { buildKernels } from "./kernels.js";
import { buildNodeIndex } from "./node-index.js";
import { buildWaveletFamilies } from "./wavelets/families.js";

await buildKernels(process.cwd());
buildNodeIndex(process.cwd());
buildWaveletFamilies(process.cwd());
runTool("typescript7/bin/tsc", ["-p", process.cwd()]);
