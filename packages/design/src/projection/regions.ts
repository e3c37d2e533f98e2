// Regions of a frequency space that wraps round along every axis.
import { checkList, checkNumber, isList, refuse } from "@subband/core/internal";

/** `[low, high]` in 1-D, a box or a ball; `outside` takes the complement. Frequencies are signed, and wrap. */
export type Region =
  | readonly number[]
  | { box: readonly (readonly number[])[]; outside?: boolean }
  | { center: readonly number[]; radius: number; outside?: boolean };

/** A checked region, in cycles per sample. */
export interface Shape {
  centre: number[];
  /** A box's half-widths, or a ball's radius. */
  reach: number[] | number;
  outside: boolean;
}

/** Borders belong to their region. */
const SLACK = 1e-9;

/** Into -0.5 to 0.5. */
const wrapped = (cycles: number): number => cycles - Math.floor(cycles + 0.5);

function boxOf(name: string, sides: unknown[], rate: number): Pick<Shape, "centre" | "reach"> {
  const spans = sides.map((side) => {
    const span = checkList(name, side);
    return span.length === 2 && span[0] <= span[1] ? span : refuse(name, "[low, high], rising", side);
  });
  return {
    centre: spans.map(([low, high]) => (low + high) / (2 * rate)),
    reach: spans.map(([low, high]) => (high - low) / (2 * rate)),
  };
}

function shapeOf(name: string, region: unknown, axes: number, rate: number): Shape {
  if (isList(region) && axes === 1) return { ...boxOf(name, [region], rate), outside: false };
  const { box, center, radius, outside = false, ...others } = Object(region) as Record<string, unknown>;
  if (Object.keys(others).length > 0 || (box === undefined) === (center === undefined && radius === undefined)) {
    refuse(
      name,
      `${axes === 1 ? "[low, high], " : ""}{"box": [[low, high], ...]} or {"center": [...], "radius": r}`,
      region,
    );
  }
  if (typeof outside !== "boolean") refuse(`${name}.outside`, "true or false", outside);
  if (box !== undefined) {
    if (!Array.isArray(box) || box.length !== axes)
      refuse(`${name}.box`, `a [low, high] for each of ${axes} axes`, box);
    return { ...boxOf(`${name}.box`, box, rate), outside };
  }
  const centre = checkList(`${name}.center`, center).map((value) => value / rate);
  if (centre.length !== axes) refuse(`${name}.center`, `a frequency for each of ${axes} axes`, center);
  return { centre, reach: checkNumber(`${name}.radius`, radius, { min: 0 }) / rate, outside };
}

/** A list of regions, or one alone. */
export function checkRegions(name: string, given: unknown, axes: number, rate: number): Shape[] {
  if (typeof given !== "object" || given === null) refuse(name, "a list of regions, such as [[-0.1, 0.3]]", given);
  const regions = isList(given) && typeof given[0] !== "number" ? Array.from(given) : [given];
  return regions.map((region, i) => shapeOf(`${name}[${i}]`, region, axes, rate));
}

/** Whether `point` lies in any of the shapes, each widened by `guard`. */
export function covers(shapes: readonly Shape[], point: Float64Array, guard = 0): boolean {
  for (const { centre, reach, outside } of shapes) {
    // How far beyond the border the point is; negative within.
    let beyond = -Infinity;
    let square = 0;
    for (let axis = 0; axis < point.length; axis++) {
      const distance = Math.abs(wrapped(point[axis] - centre[axis]));
      square += distance * distance;
      // A box that spans a whole axis has no border along it.
      if (typeof reach !== "number" && reach[axis] < 0.5) beyond = Math.max(beyond, distance - reach[axis]);
    }
    if (typeof reach === "number") beyond = Math.sqrt(square) - reach;
    if ((outside ? -beyond : beyond) <= guard + SLACK) return true;
  }
  return false;
}

/** A 1-D shape as spans within -0.5 to 0.5: two if it runs through Nyquist. */
export function spansOf({ centre, reach, outside }: Shape): [from: number, to: number][] {
  const own = Math.min(0.5, typeof reach === "number" ? reach : reach[0]);
  const half = outside ? 0.5 - own : own;
  const from = wrapped(centre[0] + (outside ? 0.5 : 0) - half + SLACK) - SLACK;
  const to = from + 2 * half;
  if (to <= 0.5 + SLACK) return [[from, to]];
  return [
    [from, 0.5],
    [-0.5, to - 1],
  ];
}
