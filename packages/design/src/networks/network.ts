// A filter structure as a list of elementary steps. The same list is run and counted, so the two cannot disagree.

/** What step or input `source` gave, `lag` samples ago. */
export interface Wire {
  source: number;
  lag: number;
}

/** "shift" and "scale" both multiply by 2^value; a cost table may leave the second kind out. */
export type StepKind = "add" | "subtract" | "multiply" | "shift" | "scale" | "round";

export interface Step {
  kind: StepKind;
  a: Wire;
  b: Wire;
  value: number;
}

export interface OperationCounts {
  /** Subtractions included. */
  adds: number;
  multipliers: number;
  shifts: number;
  scalings: number;
}

/** Sources are numbered in order: silence, the inputs, the steps. */
export class Network {
  /** Adding it costs nothing, so a sum can start from it. */
  readonly zero: Wire = { source: 0, lag: 0 };
  readonly inputs: Wire[];
  readonly steps: Step[] = [];
  readonly outputs: Wire[];

  /** `connect` wires the inputs to the outputs that it returns. */
  constructor(inputCount: number, connect: (network: Network, inputs: Wire[]) => Wire[]) {
    this.inputs = Array.from({ length: inputCount }, (_, i) => ({ source: i + 1, lag: 0 }));
    this.outputs = connect(this, this.inputs);
  }

  delay(a: Wire, samples: number): Wire {
    return a === this.zero ? a : { source: a.source, lag: a.lag + samples };
  }

  add(a: Wire, b: Wire): Wire {
    return a === this.zero ? b : b === this.zero ? a : this.step("add", a, b);
  }

  subtract(a: Wire, b: Wire): Wire {
    return b === this.zero ? a : this.step("subtract", a, b);
  }

  multiply(a: Wire, factor: number): Wire {
    return this.step("multiply", a, this.zero, factor);
  }

  /** Times 2^power. */
  shift(a: Wire, power: number, kind: "shift" | "scale" = "shift"): Wire {
    return power === 0 ? a : this.step(kind, a, this.zero, power);
  }

  /** To the nearest integer, a half to the even one. */
  round(a: Wire): Wire {
    return this.step("round", a, this.zero);
  }

  /** The operations that one sample on every input takes. */
  count(): OperationCounts {
    const of = (kind: StepKind): number => this.steps.filter((step) => step.kind === kind).length;
    return {
      adds: of("add") + of("subtract"),
      multipliers: of("multiply"),
      shifts: of("shift"),
      scalings: of("scale"),
    };
  }

  private step(kind: StepKind, a: Wire, b: Wire, value = 0): Wire {
    return { source: this.inputs.length + this.steps.push({ kind, a, b, value }), lag: 0 };
  }
}

/** A symmetric FIR filter in z^stretch, with one multiplier for each pair of nonzero taps. */
export function foldedFir(network: Network, x: Wire, taps: ArrayLike<number>, stretch = 1): Wire {
  const order = taps.length - 1;
  let sum = network.zero;
  for (let n = 0; 2 * n <= order; n++) {
    if (taps[n] === 0) continue;
    const partner = 2 * n < order ? network.delay(x, (order - n) * stretch) : network.zero;
    sum = network.add(sum, network.multiply(network.add(network.delay(x, n * stretch), partner), taps[n]));
  }
  return sum;
}
