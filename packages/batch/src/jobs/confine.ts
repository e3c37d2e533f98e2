import { isAbsolute, resolve } from "node:path";
import { isWithin, realPath } from "@subband/graph-runtime/internal";

/** A check that throws for a path outside `roots`, also one that leaves them through a link. */
export function confineTo(roots: readonly string[] | undefined): ((path: string) => void) | undefined {
  const folders = roots?.map((root) => realPath(resolve(root)));
  if (!folders) return undefined;
  return (path) => {
    // After a link, ".." leads somewhere else than its text suggests.
    const real = isAbsolute(path) && resolve(path) === path ? realPath(path) : undefined;
    if (real !== undefined && folders.some((folder) => isWithin(real, folder))) return;
    throw new Error(`${path} is outside ${folders.length === 1 ? `the root, ${folders[0]}` : "the allowed folders"}`);
  };
}
