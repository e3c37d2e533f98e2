// The convex set that the response may lie in at each grid point, and the projection onto it.
import { ParameterError } from "@subband/core";
import { showValue } from "@subband/core/internal";
import type { FrequencyGrid, LineVisitor } from "./grid.js";
import { covers, type Shape } from "./regions.js";
import type { TargetPhase } from "./target-phase.js";

export interface Specification extends TargetPhase {
  lengths: number[];
  /** The sample rate, for frequencies in messages and reports. */
  rate: number;
  pass: Shape[];
  stop: Shape[];
  passbandRipple: number;
  stopbandRipple: number;
  /** How far the response may lie to the side of the wanted phase. */
  sideways: number;
}

const [FREE, STOP, PASS] = [0, 1, 2];

export class Mask {
  /** The largest squared distance by which the latest sweep moved a value. */
  private farthest = 0;
  private readonly kinds: Uint8Array;
  /** The cosine and sine of the wanted phase at each passband point, in order. */
  private readonly turns: Float64Array;
  private next = 0;

  /** `guard` widens every region, in cycles per sample. */
  constructor(
    private readonly specification: Specification,
    grid: FrequencyGrid,
    guard: number,
  ) {
    const { pass, stop, rate, lengths, phaseAt } = specification;
    const point = new Float64Array(lengths.length);
    const turns: number[] = [];
    let held = false;
    this.kinds = new Uint8Array(grid.size);
    for (let index = 0; index < grid.size; index++) {
      grid.locate(index, point);
      if (covers(stop, point, guard)) this.kinds[index] = STOP;
      if (!covers(pass, point, guard)) continue;
      if (this.kinds[index] === STOP) {
        const where = showValue(point.map((cycles) => Number((cycles * rate).toPrecision(6))));
        throw new ParameterError(
          "stopband",
          `passband and stopband, each widened by ${(guard * rate).toPrecision(3)}, share the frequency ${where}; move them apart, raise gridFactor or lower edgeGuard`,
        );
      }
      held ||= covers(pass, point);
      this.kinds[index] = PASS;
      const phase = phaseAt(point);
      turns.push(Math.cos(phase), Math.sin(phase));
    }
    if (!held) {
      const step = (rate / Math.min(...grid.points)).toPrecision(3);
      throw new ParameterError(
        "passband",
        `passband holds no point of the grid, whose step is ${step}; widen it or raise gridFactor`,
      );
    }
    this.turns = Float64Array.from(turns);
  }

  /** How far from the mask the response was that `project` saw last. */
  get violation(): number {
    return Math.sqrt(this.farthest);
  }

  /** Writes the wanted response in the passband. */
  readonly ideal: LineVisitor = (re, im, start) => {
    if (start === 0) this.next = 0;
    for (let k = 0; k < re.length; k++) {
      if (this.kinds[start + k] !== PASS) continue;
      re[k] = this.turns[this.next++];
      im[k] = this.turns[this.next++];
    }
  };

  /** Moves each value to the nearest that is allowed. */
  readonly project: LineVisitor = (re, im, start) => {
    const { kinds, turns } = this;
    const { passbandRipple, stopbandRipple, sideways } = this.specification;
    const [least, most] = [1 - passbandRipple, Math.sqrt((1 + passbandRipple) ** 2 - sideways ** 2)];
    let [next, farthest] = start === 0 ? [0, 0] : [this.next, this.farthest];
    for (let k = 0; k < re.length; k++) {
      const x = re[k];
      const y = im[k];
      if (kinds[start + k] === PASS) {
        const cos = turns[next++];
        const sin = turns[next++];
        const along = Math.min(most, Math.max(least, x * cos + y * sin));
        const across = Math.min(sideways, Math.max(-sideways, y * cos - x * sin));
        re[k] = along * cos - across * sin;
        im[k] = along * sin + across * cos;
      } else {
        const limit = kinds[start + k] === FREE ? 1 + passbandRipple : stopbandRipple;
        const square = x * x + y * y;
        if (square <= limit * limit) continue;
        const scale = limit / Math.sqrt(square);
        re[k] = scale * x;
        im[k] = scale * y;
      }
      farthest = Math.max(farthest, (re[k] - x) ** 2 + (im[k] - y) ** 2);
    }
    this.next = next;
    this.farthest = farthest;
  };
}
