// Peers in a Python process that stays alive, so that they can take turns with ours.
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { MissingPeer, type Contender } from "./row.js";

const SERVER = `
import sys, time, json, numpy as np
job = json.loads(sys.argv[1])
for name, dtype in job["arrays"].items(): globals()[name] = np.fromfile(job["folder"] + "/" + name, dtype)
exec(job["setup"])
work = eval("lambda: " + job["work"])
for line in sys.stdin:
    start = time.perf_counter()
    for _ in range(job["repeats"]): y = work()
    elapsed = time.perf_counter() - start
    if line.strip() == "result": np.asarray(eval(job["flatten"]), "f8").tofile(job["folder"] + "/result")
    del y
    print(elapsed * 1000 / job["repeats"], flush=True)
`;

export interface PythonPeer {
  name: string;
  /** The module that is measured. The interpreter with its newest version is used. */
  module: string;
  setup: string;
  /** An expression over `arrays`. */
  work: string;
  /** An expression over its value `y`, which gives the numbers to compare. Default: y. */
  flatten?: string;
  arrays: Record<string, Float64Array | Float32Array>;
  repeats?: number;
}

const interpreters = new Map<string, { python: string; version: string } | undefined>();

function newest(module: string): { python: string; version: string } | undefined {
  if (!interpreters.has(module)) {
    const found = ["python3", "/usr/bin/python3"].flatMap((python) => {
      const { status, stdout } = spawnSync(
        python,
        ["-c", `import ${module} as m; print(getattr(m, "__version__", ""))`],
        { encoding: "utf8" },
      );
      return status === 0 ? [{ python, version: stdout.trim() }] : [];
    });
    interpreters.set(module, found.sort((a, b) => b.version.localeCompare(a.version, "en", { numeric: true })).at(0));
  }
  return interpreters.get(module);
}

export function pythonPeer({ name, module, arrays, setup, work, flatten = "y", repeats = 1 }: PythonPeer): Contender {
  const interpreter = newest(module);
  if (!interpreter) throw new MissingPeer(`Python's ${module}`);
  const folder = mkdtempSync(join(tmpdir(), "subband-bench-"));
  const types = Object.entries(arrays).map(([variable, values]): [string, string] => {
    writeFileSync(join(folder, variable), values);
    return [variable, `f${values.BYTES_PER_ELEMENT}`];
  });
  const job = JSON.stringify({ folder, arrays: Object.fromEntries(types), setup, work, flatten, repeats });
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  const child = spawn(interpreter.python, ["-c", SERVER, job], { stdio: ["pipe", "pipe", "inherit"], env });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (request: string): Promise<number> => {
    child.stdin.write(`${request}\n`);
    const line = await lines.next();
    if (line.done) throw new Error(`${name} failed`);
    return Number(line.value);
  };
  return {
    name: `${name} ${interpreter.version}`.trim(),
    time: () => ask("time"),
    async result() {
      await ask("result");
      return new Float64Array(Uint8Array.from(readFileSync(join(folder, "result"))).buffer);
    },
    close() {
      child.stdin.end();
      rmSync(folder, { recursive: true });
    },
  };
}
