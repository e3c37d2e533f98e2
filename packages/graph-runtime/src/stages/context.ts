import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { NodeContext } from "../definition/define-node.js";
import type { Notice, StageSetup } from "./requests.js";

const PROGRESS_INTERVAL_MS = 50;

/** A link is written through, not replaced. */
function resolveLinks(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

export function createContext(setup: StageSetup, lane: number, notify: (notice: Notice) => void): NodeContext {
  let reported = 0;
  return {
    name: setup.name,
    sources: setup.sources,
    blockSize: setup.blockSize,
    segment: setup.segment,
    lane,
    onWarning: (message) => notify({ type: "warning", message }),
    onProgress(fraction) {
      if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
      reported = performance.now();
      notify({ type: "progress", fraction });
    },
    stageFile(given) {
      const path = resolveLinks(given);
      // Beside the target, since a rename is atomic only within one file system.
      const temporary = join(dirname(path), `.${basename(path).slice(-100)}.${setup.runToken}.partial`);
      notify({ type: "file", path, temporary });
      return temporary;
    },
  };
}
