import type { NodeReport } from "./options.js";

/** The fraction of a run that is done. Nodes that end without ever reporting progress were quick, and do not count. */
export class ProgressMeter {
  private readonly fractions = new Map<string, number | undefined>();
  private sum = 0;

  expect(node: string): void {
    this.fractions.set(node, undefined);
  }

  update(node: string, { state, fraction }: NodeReport): number {
    const before = this.fractions.get(node);
    if (state !== "running" && before === undefined) this.fractions.delete(node);
    else if (fraction !== undefined) {
      this.sum += fraction - (before ?? 0);
      this.fractions.set(node, fraction);
    }
    return this.fractions.size === 0 ? 1 : Math.min(1, this.sum / this.fractions.size);
  }
}
