// A sharp filter that is stretched, and easy ones that remove its images: Neuvo, Dong and Mitra (1984), "Interpolated
// Finite Impulse Response Filters". Where the stretches divide a rate change, this is the multistage decimator of
// Crochiere and Rabiner (1975). Frequencies have 1 at Nyquist.
import { blockCascade, equiripple } from "@subband/design";
import { MAX_HALFBAND_LENGTH, shortestHalfband, symmetricEdge } from "./band-methods.js";
import { lowpassEdges, tidy, Unmet, type Need } from "./need.js";
import { cascadeOperations, countTaps } from "./operations.js";
import { checkLength, lowpassCascade, roughLength, type Proposal } from "./proposal.js";
import type { Fir } from "./verify.js";

/** One stage's task, at its own rate. */
interface Task {
  stretch: number;
  pass: number;
  stop: number;
  passError: number;
  stopError: number;
}

interface Part {
  design: Fir;
  stretch: number;
}

const MAX_STAGES = 5;
const MAX_STRETCH = 256;
/** The estimates are rough, so this many of the best plans are designed. */
const PLANS_TRIED = 3;

/** The stretches rise from 1, each a multiple of the one before. */
function tasksOf(stretches: number[], need: Need): Task[] {
  const { pass, stop } = lowpassEdges(need);
  return stretches.map((stretch, i) => ({
    stretch,
    pass: pass * stretch,
    stop: (i + 1 < stretches.length ? 2 / stretches[i + 1] - stop : stop) * stretch,
    passError: need.passError / stretches.length,
    stopError: need.stopError / (1 + 2 * need.passError),
  }));
}

const plainLength = ({ pass, stop, passError, stopError }: Task): number =>
  roughLength(stop - pass, passError, stopError);

/** Infinity if no half-band filter can do it. */
function halfbandLength({ pass, stop, passError, stopError }: Task): number {
  const [width, error] = [1 - 2 * symmetricEdge(pass, stop, 2), Math.min(passError, stopError)];
  const length = width > 0 && error > 1e-9 ? roughLength(width, error, error) : Infinity;
  return length < 0.9 * MAX_HALFBAND_LENGTH ? length : Infinity;
}

function roughCost(tasks: Task[], need: Need): number {
  const stages = tasks.map((task) => {
    const terms = Math.min(plainLength(task), halfbandLength(task) / 2 + 1) + 2;
    return { stretch: task.stretch, terms, multiplications: terms / 2, adds: terms - 1 };
  });
  const { multiplications, adds } = cascadeOperations(stages, need);
  return multiplications + adds;
}

function partFor(task: Task, need: Need, oddLength: boolean): Part {
  const { stretch, pass, stop, passError, stopError } = task;
  const sampleRate = need.sampleRate && need.sampleRate / stretch;
  const [passband, stopband] = [pass, stop].map((edge) => tidy((edge * (sampleRate ?? 2)) / 2));
  const ripples = [passError, stopError].map((error) => tidy(0.9999 * error, 5));
  // Only a filter of odd length has a symmetric mirror image.
  const parity = oddLength || (need.response === "highpass" && stretch % 2 === 1) ? "odd" : "any";
  const plain = equiripple({ passband, stopband, ripples, parity, sampleRate });
  if (halfbandLength(task) > 3 * plainLength(task)) return { design: plain, stretch };
  const halfband = shortestHalfband(symmetricEdge(pass, stop, 2), Math.min(passError, stopError), sampleRate);
  return { design: countTaps(halfband.taps).adds <= countTaps(plain.taps).adds ? halfband : plain, stretch };
}

function cheapest(plans: number[][], need: Need, oddLengths = false): Part[] {
  const ranked = plans.map((plan) => tasksOf(plan, need)).map((tasks) => ({ tasks, cost: roughCost(tasks, need) }));
  ranked.sort((a, b) => a.cost - b.cost);
  const longest = (tasks: Task[]): number => Math.max(...tasks.map(plainLength));
  checkLength(longest(ranked[0].tasks));
  // Long stages are estimated well, and are slow to design.
  const tried = ranked.filter(({ tasks }, i) => i === 0 || longest(tasks) < 300).slice(0, PLANS_TRIED);
  const designed = tried.map(({ tasks }) => {
    const parts = tasks.map((task) => partFor(task, need, oddLengths));
    const { multiplications, adds } = cascadeOperations(
      parts.map(({ design, stretch }) => countTaps(design.taps, stretch)),
      need,
    );
    return { parts, cost: multiplications + adds };
  });
  return designed.sort((a, b) => a.cost - b.cost)[0].parts;
}

function narrowBand(need: Need, oddLengths: boolean): Proposal {
  const { stop } = lowpassEdges(need);
  // A stretch that divides the rate change makes a multistage filter, which is listed by itself.
  const isStaged = (stretch: number): boolean =>
    need.response === "lowpass" && stretch < need.factor && need.factor % stretch === 0;
  const possible = Array.from({ length: MAX_STRETCH - 1 }, (_, i) => i + 2).filter((stretch) => stretch * stop < 0.999);
  if (possible.length === 0)
    throw new Unmet("needs a stopband that covers more than half of the band or, at a single rate, such a passband");
  const stretches = possible.filter((stretch) => !isStaged(stretch));
  if (stretches.length === 0) throw new Unmet("is the same as multistage here");
  const parts = cheapest(
    stretches.map((stretch) => [1, stretch]),
    need,
    oddLengths,
  );
  const [first, second] = parts.map(({ design }) => design.taps.length);
  return lowpassCascade(parts, need, `${first} taps, and ${second} stretched by ${parts[1].stretch}`);
}

/** A wide passband is what is left of the delayed input when a narrow band is subtracted. */
export function byInterpolation(need: Need): Proposal {
  if (need.factor > 1 || lowpassEdges(need).pass <= 0.5) return narrowBand(need, false);
  const { passband, stopband, passError, stopError, sampleRate } = need;
  const response = need.response === "lowpass" ? "highpass" : "lowpass";
  // The stages' errors multiply, and here their product is the stopband's.
  const errors = { passError: stopError / (1 + stopError), stopError: passError };
  const band = narrowBand({ ...need, ...errors, response, passband: stopband, stopband: passband }, true);
  const design = blockCascade({ stages: [{ taps: (band.design as Fir).taps, complement: true }], sampleRate });
  return { ...band, design, adds: band.adds + 1, structure: `${band.structure}, subtracted from the input` };
}

/** Every rising list of divisors of `factor` that continues `plan`, short of `factor` itself. */
function plansFrom(plan: number[], factor: number): number[][] {
  const last = plan[plan.length - 1];
  const longer: number[][] = [];
  for (let next = 2 * last; next < factor && plan.length < MAX_STAGES; next += last)
    if (factor % next === 0) longer.push([...plan, next], ...plansFrom([...plan, next], factor));
  return longer;
}

export function byStages(need: Need): Proposal {
  const { factor, response, up } = need;
  if (factor === 1) throw new Unmet("is for a rate change; give down or up");
  if (response !== "lowpass") throw new Unmet(`makes only a lowpass, not a ${response}`);
  const splits = plansFrom([1], factor);
  if (splits.length === 0) throw new Unmet(`${factor} is a prime, and cannot be split into stages`);
  const { stop } = lowpassEdges(need);
  const plans = splits.filter((plan) => plan[plan.length - 1] * stop < 0.999);
  if (plans.length === 0) throw new Unmet("needs a stopband that starts below Nyquist at a rate between the stages");
  const parts = cheapest(plans, need);
  const falling = parts.map(({ design, stretch }, i) => ({
    design,
    factor: (parts.at(i + 1)?.stretch ?? factor) / stretch,
  }));
  const stages = up > 1 ? falling.toReversed() : falling;
  const structure = `by ${stages.map((stage) => stage.factor).join(", ")} with ${stages.map(({ design }) => design.taps.length).join(", ")} taps`;
  return { ...lowpassCascade(parts, need, structure), stages };
}
