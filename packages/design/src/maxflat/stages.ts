// The stages of a cascade: what they may hold, and their order and gain.
import { checkInteger, checkList, isList, largest, realTapsOf, refuse } from "@subband/core/internal";
import type { FirInput } from "@subband/core";

export interface CascadeStage {
  /** 1 to 6 of the letters I, J, K, L, outermost first: "IJ" is J nested in I. */
  block?: string;
  /** In place of `block`: a symmetric filter, which needs multipliers. */
  taps?: FirInput;
  /** Replaces z by z^stretch. Default 1. */
  stretch?: number;
  /** How many times the stage is run. Default 1. */
  power?: number;
  /** How many times a nested block is run in place of each C: 1 or 2. Default 2. */
  innerPower?: number;
  /** Replaces z by -z, before stretching. */
  mirror?: boolean;
  /** Takes 1 - H, before `power`. */
  complement?: boolean;
}

/** A stage with its defaults filled in. */
export type FullStage = Required<Omit<CascadeStage, "block" | "taps">> & ({ block: string } | { taps: number[] });

export const MAX_CASCADE_ORDER = 100000;
const MAX_STAGES = 256;
const FIELDS = ["block", "taps", "stretch", "power", "innerPower", "mirror", "complement"];

/** Each is C^zeros times a polynomial in S with these weights: the maximally flat filters whose weights need no multiplier. */
export const BLOCKS: Record<string, { zeros: number; weights: number[] }> = {
  I: { zeros: 3, weights: [1, 3, 6] },
  J: { zeros: 2, weights: [1, 2, 3, 4] },
  K: { zeros: 4, weights: [1, 4] },
  L: { zeros: 2, weights: [1, 2] },
};

export function blockOrder(block: string, innerPower: number): number {
  const { zeros, weights } = BLOCKS[block[0]];
  return (zeros + weights.length - 1) * (block.length === 1 ? 2 : innerPower * blockOrder(block.slice(1), innerPower));
}

/** The gain where the innermost C is `c`. */
export function blockGain(block: string, innerPower: number, c: number): number {
  let gain = c;
  for (let depth = block.length - 1; depth >= 0; depth--) {
    const { zeros, weights } = BLOCKS[block[depth]];
    const inner = depth < block.length - 1 && innerPower === 2 ? gain * gain : gain;
    gain = 0;
    for (let n = weights.length - 1; n >= 0; n--) gain = gain * (1 - inner) + weights[n];
    for (let n = 0; n < zeros; n++) gain *= inner;
  }
  return gain;
}

/** Of one run of the stage, stretched. */
export function stageOrder(stage: FullStage): number {
  return stage.stretch * ("block" in stage ? blockOrder(stage.block, stage.innerPower) : stage.taps.length - 1);
}

export function cascadeOrder(stages: FullStage[]): number {
  return stages.reduce((order, stage) => order + stage.power * stageOrder(stage), 0);
}

/** The taps of a stage, mirrored if it says so. */
export function mirroredTaps({ taps, mirror }: { taps: number[]; mirror: boolean }): number[] {
  return taps.map((tap, n) => (mirror && (n - (taps.length - 1) / 2) % 2 !== 0 ? -tap : tap));
}

function checkTaps(name: string, given: FirInput): number[] {
  const taps = checkList(name, realTapsOf(name, given), { minLength: 2 });
  const tolerance = 1e-12 * largest(taps);
  if (taps.some((tap, n) => Math.abs(tap - taps[taps.length - 1 - n]) > tolerance)) refuse(name, "symmetric", taps);
  return taps.map((_, n) => taps[Math.min(n, taps.length - 1 - n)]);
}

function checkStage(name: string, given: unknown): FullStage {
  if (typeof given !== "object" || given === null || isList(given))
    refuse(name, 'an object such as {"block": "I"}', given);
  const unknown = Object.keys(given).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined) refuse(name, `made of the fields ${FIELDS.join(", ")}`, unknown);
  const {
    block,
    taps,
    stretch = 1,
    power = 1,
    innerPower = 2,
    mirror = false,
    complement = false,
  } = given as CascadeStage;
  const flag = (field: string, value: unknown): boolean =>
    typeof value === "boolean" ? value : refuse(`${name}.${field}`, "true or false", value);
  const settings = {
    stretch: checkInteger(`${name}.stretch`, stretch, { min: 1 }),
    power: checkInteger(`${name}.power`, power, { min: 1 }),
    innerPower: checkInteger(`${name}.innerPower`, innerPower, { min: 1, max: 2 }),
    mirror: flag("mirror", mirror),
    complement: flag("complement", complement),
  };
  if ((block === undefined) === (taps === undefined)) refuse(name, "given either block or taps", given);
  if (taps === undefined) {
    if (typeof block !== "string" || !/^[IJKL]{1,6}$/.test(block))
      refuse(`${name}.block`, "1 to 6 of the letters I, J, K, L", block);
    return { block, ...settings };
  }
  const symmetric = checkTaps(`${name}.taps`, taps);
  if ((mirror || complement) && symmetric.length % 2 === 0)
    refuse(`${name}.taps`, "of even order for mirror or complement", `order ${symmetric.length - 1}`);
  return { taps: symmetric, ...settings };
}

export function checkStages(name: string, given: unknown): FullStage[] {
  if (!isList(given) || given.length < 1 || given.length > MAX_STAGES)
    refuse(name, `a list of 1 to ${MAX_STAGES} stages, such as [{"block": "I"}]`, given);
  const stages = Array.from(given, (stage, i) => checkStage(`${name}[${i}]`, stage));
  const order = cascadeOrder(stages);
  return order <= MAX_CASCADE_ORDER ? stages : refuse(name, `of a total order of at most ${MAX_CASCADE_ORDER}`, order);
}
