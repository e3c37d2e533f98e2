import type { ProgressOptions } from "@subband/core";
import { lowerBound, rootBox, shrinkBox, type Box } from "./box-bounds.js";
import { polish } from "./local-search.js";
import { normOf, type Problem, type Solution } from "./problem.js";

export interface Certificate {
  best: Solution;
  /** No orthonormal pair has a smaller objective. */
  lowerBound: number;
  /** Whether no box is left open. */
  closed: boolean;
  /** How many were examined. */
  boxes: number;
}

interface OpenBox extends Box {
  bound: number;
}

/** A box this small that survives points to a better pair. */
const TINY = 2e-3;
/** Shrinking is repeated while it leaves less than this share of the edges' summed length. */
const WORTH_REPEATING = 0.85;
/** Some 500 MB of open boxes. */
const MAX_OPEN = 1e6;

/** A binary heap, with the lowest bound first. */
function insert(heap: OpenBox[], box: OpenBox): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].bound > box.bound; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = box;
}

function takeLowest(heap: OpenBox[]): OpenBox {
  const [lowest, last] = [heap[0], heap.pop() as OpenBox];
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].bound < heap[child].bound) child++;
    if (heap[child].bound >= last.bound) break;
    heap[at] = heap[child];
  }
  if (heap.length > 0) heap[at] = last;
  return lowest;
}

function halves({ centre, radii }: Box): Box[] {
  const longest = radii.indexOf(Math.max(...radii));
  const half = radii[longest] / 2;
  return [-half, half].map((move) => ({
    centre: centre.with(longest, centre[longest] + move),
    radii: radii.with(longest, half),
  }));
}

function shrinkFully(problem: Problem, box: Box, limit: number): Box | undefined {
  for (let before = box, round = 1; ; round++) {
    const after = shrinkBox(problem, before, limit);
    if (!after || round === 4 || normOf("l1", after.radii) > WORTH_REPEATING * normOf("l1", before.radii)) return after;
    before = after;
  }
}

/** Proves that no pair beats the best known by more than the share `gap`, or says how far it came in `timeLimit` seconds. */
export function branchAndBound(
  problem: Problem,
  known: Solution,
  { gap, timeLimit, onProgress }: ProgressOptions & { gap: number; timeLimit: number },
): Certificate {
  const started = Date.now();
  const open: OpenBox[] = [{ ...rootBox(problem), bound: 0 }];
  let [best, boxes, progress] = [known, 1, 0];
  const limit = (): number => (1 - gap) * best.value;
  while (open.length > 0 && open[0].bound < limit()) {
    const spent = (Date.now() - started) / (1000 * timeLimit);
    if (spent >= 1 || open.length > MAX_OPEN) return { best, lowerBound: open[0].bound, closed: false, boxes };
    onProgress?.((progress = Math.max(progress, spent, (open[0].bound / limit()) ** 4)));
    const parent = takeLowest(open);
    for (const half of halves(parent)) {
      boxes++;
      const box = shrinkFully(problem, half, limit());
      if (!box) continue;
      const target = limit();
      const bound = Math.max(parent.bound, lowerBound(problem, box, target));
      if (bound >= target) continue;
      // Now and then any survivor is tried too, since a better pair shortens all the rest.
      const found = normOf("linf", box.radii) < TINY || boxes % 1000 < 2 ? polish(problem, box.centre) : undefined;
      if (found && found.value < best.value * (1 - 1e-9)) best = found;
      insert(open, { ...box, bound });
    }
  }
  return { best, lowerBound: limit(), closed: true, boxes };
}
