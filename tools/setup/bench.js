import { run } from "./processes.js";
import { ensureBuilt } from "./workspace.js";

ensureBuilt();
// Keeps freed pages mapped, on both sides. Otherwise page faults make native peers look up to five times slower.
/** @type {NodeJS.ProcessEnv} */
const env = { ...process.env, MALLOC_MMAP_THRESHOLD_: "1000000000", MALLOC_TRIM_THRESHOLD_: "4000000000" };
// A forced OpenBLAS kernel would slow NumPy.
delete env.OPENBLAS_CORETYPE;
delete env.OPENBLAS_L2_SIZE;
run(process.execPath, ["--expose-gc", "tools/dist/bench/main.js", ...process.argv.slice(2)], { env });
