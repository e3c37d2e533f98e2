/** One way to do a row's work. */
export interface Contender {
  name: string;
  /** Does the work once, and returns the milliseconds that it took. */
  time(): number | Promise<number>;
  /** The result, for checking that contenders agree. */
  result?(): ArrayLike<number> | Promise<ArrayLike<number>>;
  close?(): void | Promise<void>;
}

export interface Contest {
  ours: Contender;
  /** The fastest counts. Their time over ours must reach `floor`. */
  peers: Contender[];
  /** Largest difference allowed between results. */
  tolerance?: number;
  rounds?: number;
}

/** A row of the benchmark. Each `*.bench.ts` in `rows` has a list of them as its default export. */
export interface Row {
  title: string;
  floor: number;
  /** Throws {@link MissingPeer} if there is nothing to compare with. */
  prepare(): Contest | Promise<Contest>;
}

/** A row that holds one measurement against a limit, with no peer. */
export interface LimitRow {
  title: string;
  unit: string;
  /** Without one, the measurement is only shown. */
  limit?: number;
  /** Default: the measurement must not exceed the limit. */
  atLeast?: boolean;
  measure(): number | Promise<number>;
}

export class MissingPeer extends Error {}

/** A contender in this process. `repeats` times work that is too short to measure once. */
export function inProcess(name: string, work: () => ArrayLike<number>, repeats = 1): Contender {
  return {
    name,
    result: work,
    time() {
      const start = performance.now();
      for (let i = 0; i < repeats; i++) work();
      return (performance.now() - start) / repeats;
    },
  };
}
