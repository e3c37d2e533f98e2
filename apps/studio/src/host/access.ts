import { dirname, resolve } from "node:path";
import { isWithin, realPath } from "@subband/graph-runtime/internal";

/** A request that the host will not serve. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status = 403,
  ) {
    super(message);
  }
}

/** Which files the host may touch: those in the project folder, and those that the user picked. */
export class Access {
  readonly granted = new Set<string>();

  constructor(readonly project: string) {
    this.grant(project);
  }

  /** A file, or a folder with all that it holds. */
  grant(path: string): void {
    this.granted.add(realPath(resolve(path)));
    // The two halves of a SigMF recording are one pick.
    if (/\.sigmf-(meta|data)$/.test(path))
      for (const half of ["meta", "data"]) this.granted.add(realPath(resolve(path.slice(0, -4) + half)));
  }

  /** A graph's folder is a project folder too. */
  grantGraph(path: string): void {
    this.grant(dirname(resolve(path)));
  }

  allows(path: string): boolean {
    const real = realPath(path);
    return [...this.granted].some((granted) => isWithin(real, granted));
  }

  /** Returns the absolute path. */
  check(path: string): string {
    if (path === "-") throw new Refusal("the studio has no standard input or output; name a file");
    const absolute = resolve(this.project, path);
    if (this.allows(absolute)) return absolute;
    throw new Refusal(
      `${absolute} is outside the project folder; locate the file, or start the studio with --allow <folder>`,
    );
  }
}
