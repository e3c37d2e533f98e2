// Builds the workspace package in the working directory: generated sources first, then TypeScript, then the bundle.
import { runTool } from "../setup/processes.js";
import { bundleForNode } from "./bundle.js";
import { buildKernels } from "./kernels.js";
import { buildNodeIndex } from "./node-index.js";
import { buildWaveletFamilies } from "./wavelets/families.js";

await buildKernels(process.cwd());
buildNodeIndex(process.cwd());
buildWaveletFamilies(process.cwd());
runTool("typescript7/bin/tsc", ["-p", process.cwd()]);
await bundleForNode(process.cwd());
