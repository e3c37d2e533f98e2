// An adviser's table, which also holds each row's design and says how to put that into a graph.
import type { Design, Table } from "@subband/core";

/** A node, with the nodes that feed its parameters. */
export interface Recipe {
  type: string;
  params: Record<string, unknown>;
  inputs?: Record<string, Recipe>;
}

export interface Choice {
  label: string;
  design: Design;
  /** Makes `design`. */
  maker: Recipe;
  /** The nodes that apply it to a signal, in order. */
  steps: Recipe[];
}

export interface AdviceTable extends Table {
  advice: {
    /** One for each row. */
    choices: Choice[];
    rejected: { method: string; reason: string }[];
    verdict?: string;
    /** Of the signals that the steps take, if they fit only one rate. */
    sampleRate?: number;
  };
}

/** How many of the best are drawn at first. */
export const CHOICES_DRAWN = 3;

export function adviceOf(value: unknown): AdviceTable["advice"] | undefined {
  const { kind, advice } = Object(value) as Partial<AdviceTable>;
  return kind === "table" && Array.isArray(advice?.choices) ? advice : undefined;
}
