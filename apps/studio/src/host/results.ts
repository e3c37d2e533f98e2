import type { RunOptions } from "@subband/graph-runtime";
import type { Value } from "@subband/graph-runtime/graph";
import type { Summary } from "../protocol.js";
import { Refusal } from "./access.js";
import { Spool } from "./spool.js";
import { partOf, summarise } from "./summaries.js";

interface Held {
  values: Map<string, Value>;
  spools: Map<string, Spool>;
  summaries?: Record<string, Summary>;
  /** Set once its node has succeeded. */
  report?: { milliseconds: number; warnings: string[] };
}

/** The results that the page may ask for, by their nodes' cache keys. A result's id is "key output [array]". */
export class Results implements NonNullable<RunOptions["overflow"]> {
  private readonly held = new Map<string, Held>();

  holds(key: string): boolean {
    return this.held.get(key)?.report !== undefined;
  }

  open(key: string, output: string): ReturnType<NonNullable<RunOptions["overflow"]>["open"]> {
    // It is being made again for another node's sake, and is here already.
    if (this.holds(key)) return () => undefined;
    const { spools } = this.entry(key);
    const spool = new Spool();
    spools.get(output)?.close();
    spools.set(output, spool);
    return (event) => spool.add(event);
  }

  /** Takes a finished node's values, or finds those of an earlier run. */
  describe(
    key: string,
    fresh?: { outputs: Record<string, Value>; report: NonNullable<Held["report"]> },
  ): Pick<Held, "summaries" | "report"> {
    const held = this.entry(key);
    if (fresh && !held.report) {
      held.report = { milliseconds: fresh.report.milliseconds, warnings: fresh.report.warnings };
      for (const [output, spool] of held.spools) if (spool.complete) held.values.set(output, spool.recording);
      for (const [output, value] of Object.entries(fresh.outputs)) held.values.set(output, value);
      held.summaries = Object.fromEntries(
        [...held.values].map(([output, value]) => [output, summarise(`${key} ${output}`, value)]),
      );
    }
    return held;
  }

  get(id: string): Value {
    const [key, output, ...array] = id.split(" ");
    const values = this.held.get(key)?.values;
    const name = [output, ...array].join(" ");
    if (!values?.has(output)) throw new Refusal("that result has been replaced", 410);
    if (!values.has(name)) values.set(name, partOf(values.get(output) as Value, array.join(" ")));
    return values.get(name) as Value;
  }

  keepOnly(keys: ReadonlySet<string>): void {
    for (const [key, { spools }] of this.held) {
      if (keys.has(key)) continue;
      for (const spool of spools.values()) spool.close();
      this.held.delete(key);
    }
  }

  private entry(key: string): Held {
    const held: Held = this.held.get(key) ?? { values: new Map(), spools: new Map() };
    this.held.set(key, held);
    return held;
  }
}
