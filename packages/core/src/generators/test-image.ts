import { allocate, sizeOf, type NdArray } from "../arrays/data.js";
import { checkChoice, checkInteger } from "../errors/checks.js";
import { createRandom } from "../random/random.js";

export const IMAGE_PATTERNS = [
  "shapes",
  "disc",
  "zone-plate",
  "checkerboard",
  "texture",
  "weave",
  "slotted-disc",
  "scroll",
] as const;
export const VOLUME_PATTERNS = ["spheres", "zone-plate", "checkerboard", "texture", "grain"] as const;

export interface TestImageOptions {
  /** Default "shapes": edges, a gradient and stripes. "texture" is random, with a correlation of 0.95 between neighbours. */
  pattern?: (typeof IMAGE_PATTERNS)[number];
  /** Default 256. */
  width?: number;
  /** Default: the width. */
  height?: number;
  /** For "texture". */
  seed?: number;
}

export interface TestVolumeOptions extends Omit<TestImageOptions, "pattern"> {
  /** Default "spheres". */
  pattern?: (typeof VOLUME_PATTERNS)[number];
  /** Default: the width, whose own default is 32. */
  depth?: number;
}

/** The value of white. */
export const TEST_FULL_SCALE = 255;
const MAX_SIDE = 16384;
const CORRELATION = 0.95;

/** Brightness from 0 to 1 at a point whose coordinates, slowest axis first, run from -1 to 1. */
type Painter = (point: number[], shape: number[]) => number;

const distance = (point: number[], centre: number[] = []): number =>
  Math.hypot(...point.map((value, axis) => value - (centre[axis] ?? 0)));

function shapes([y, x]: number[]): number {
  const radius = Math.hypot(x + 0.42, y + 0.42);
  if (radius < 0.38) return radius < 0.14 ? 0.15 : 0.9;
  if (Math.abs(x - 0.48) + Math.abs(y + 0.42) < 0.4) return 0.12;
  if (y > 0.15 && y < 0.8 && Math.abs(x + 0.45) < 0.6 * (y - 0.15)) return 0.65 + 0.3 * x * y + 0.2 * y;
  if (y > 0.2 && y < 0.8 && x > 0.15 && x < 0.8) return 0.55 + 0.25 * Math.sin(45 * x + 25 * y);
  return 0.4 + 0.1 * x - 0.06 * y;
}

function spheres(point: number[]): number {
  if (distance(point, [0, -0.2, -0.25]) < 0.28) return 0.95;
  if (distance(point, [0.1, 0.25, 0.3]) < 0.2) return 0.2;
  const radius = distance(point);
  return radius > 0.85 ? 0.05 : radius > 0.72 ? 0.8 : 0.5 + 0.1 * point[0];
}

/** An ellipsoid with a wave of 0.7 of Nyquist along each axis. */
function grain(point: number[], shape: number[]): number {
  if (distance(point.map((value, axis) => value / (0.875 - 0.125 * axis))) > 1) return 0;
  return point.reduce((sum, value, axis) => sum + 0.15 * Math.cos(0.35 * Math.PI * shape[axis] * value), 0.5);
}

const PAINTERS = {
  shapes,
  spheres,
  grain,
  disc: (point) => (distance(point) < 0.6 ? 1 : 0),
  // Along each axis the frequency rises from 0 in the middle to Nyquist at the edge.
  "zone-plate": (point, shape) =>
    0.5 + 0.5 * Math.cos((Math.PI / 4) * point.reduce((sum, value, axis) => sum + shape[axis] * value ** 2, 0)),
  checkerboard: (point) => point.reduce((sum, value) => sum + Math.floor(4 * (value + 1)), 0) % 2,
  // Diagonal stripes of 0.11 pi per pixel along each axis, which run the other way within a disc.
  weave: ([y, x], [height, width]) =>
    0.5 + 0.5 * Math.cos(0.055 * Math.PI * (y * height + (Math.hypot(x, y) < 0.576 ? x : -x) * width)),
  "slotted-disc": (point, shape) => {
    // In 128ths of a side, from the pixel just past the middle.
    const [y, x] = point.map((value, axis) => 64 * (value - 1 / shape[axis]));
    return Math.hypot(x, y) < 45 && !(Math.abs(y) < 12 && Math.abs(x) < 20) ? 0.7 : 0.3;
  },
  // Four waves that move half a column with each row, as a scrolling picture does from one video field to the next.
  scroll: (point, shape) => {
    const [row, column] = point.map((value, axis) => ((value + 1) * shape[axis] - 1) / 2);
    return [0.08, 0.21, 0.37, 0.5].reduce(
      (sum, f) => sum + Math.cos(f * Math.PI * (column - row / 2) + 7 * f) / 8,
      0.5,
    );
  },
} satisfies Record<string, Painter>;

function paint(shape: number[], painter: Painter): NdArray {
  const re = allocate(sizeOf(shape), "float64");
  const point = shape.map(() => 0);
  for (let i = 0; i < re.length; i++) {
    for (let axis = shape.length - 1, rest = i; axis >= 0; rest = Math.floor(rest / shape[axis--])) {
      point[axis] = (2 * (rest % shape[axis]) + 1) / shape[axis] - 1;
    }
    re[i] = Math.round(TEST_FULL_SCALE * painter(point, shape));
  }
  return { shape, re };
}

/** White noise through a first-order recursion along each axis, scaled so that four standard deviations reach black and white. */
function texture(shape: number[], seed = 0): NdArray {
  const random = createRandom(seed);
  const re = allocate(sizeOf(shape), "float64").map(() => random.normal());
  const innovation = Math.sqrt(1 - CORRELATION ** 2);
  shape.forEach((length, axis) => {
    const stride = sizeOf(shape.slice(axis + 1));
    for (let i = 0; i < re.length; i++) {
      if (Math.floor(i / stride) % length > 0) re[i] = CORRELATION * re[i - stride] + innovation * re[i];
    }
  });
  return { shape, re: re.map((value) => Math.round(TEST_FULL_SCALE * Math.min(1, Math.max(0, 0.5 + value / 8)))) };
}

const side = (name: string, value: number): number => checkInteger(name, value, { min: 1, max: MAX_SIDE });

/**
 * A grey image of [height, width] integers from 0 to 255.
 * @example testImage({ pattern: "zone-plate", width: 64 }).shape // [64, 64]
 */
export function testImage({ pattern = "shapes", width = 256, height = width, seed }: TestImageOptions = {}): NdArray {
  const shape = [side("width", width), side("height", height)].reverse();
  const name = checkChoice("pattern", pattern, IMAGE_PATTERNS);
  return name === "texture" ? texture(shape, seed) : paint(shape, PAINTERS[name]);
}

/** A volume of [depth, height, width] integers from 0 to 255. */
export function testVolume({
  pattern = "spheres",
  width = 32,
  height = width,
  depth = width,
  seed,
}: TestVolumeOptions = {}): NdArray {
  const shape = [side("width", width), side("height", height), side("depth", depth)].reverse();
  const name = checkChoice("pattern", pattern, VOLUME_PATTERNS);
  return name === "texture" ? texture(shape, seed) : paint(shape, PAINTERS[name]);
}
