import { checkChoice } from "@subband/core/internal";

export const EDGE_MODES = [
  "symmetric",
  "reflect",
  "periodic",
  "periodization",
  "zero",
  "constant",
  "smooth",
  "antisymmetric",
  "antireflect",
] as const;

/** How a signal goes on past its ends, by PyWavelets' names. */
export type EdgeMode = (typeof EDGE_MODES)[number];

/** A sample of the extended signal, as a weighted sum of true ones. */
export type Blend = [index: number, weight: number][];

/** The sample at an index below 0, or at or past `length`. */
export type Extension = (index: number, length: number) => Blend;

export function checkMode(mode: unknown): EdgeMode {
  return checkChoice("mode", mode ?? "symmetric", EDGE_MODES);
}

export function modulo(index: number, period: number): number {
  return index - Math.floor(index / period) * period;
}

/** Each mode is a closed form, so it holds at any distance. `periodization` first repeats the last sample up to a multiple of `period`. */
export function extensionOf(mode: EdgeMode, period = 1): Extension {
  return (index, length) => {
    const last = length - 1;
    switch (mode) {
      case "zero":
        return [];
      case "constant":
        return [[index < 0 ? 0 : last, 1]];
      case "periodic":
        return [[modulo(index, length), 1]];
      case "periodization":
        return [[Math.min(last, modulo(index, Math.ceil(length / period) * period)), 1]];
      case "symmetric":
      case "antisymmetric": {
        const at = modulo(index, 2 * length);
        return at < length ? [[at, 1]] : [[2 * length - 1 - at, mode === "symmetric" ? 1 : -1]];
      }
      default:
        return last === 0 ? [[0, 1]] : extendAboutEnds(mode, index, last);
    }
  };
}

/** The modes that need two samples. */
function extendAboutEnds(mode: "smooth" | "reflect" | "antireflect", index: number, last: number): Blend {
  if (mode === "smooth") {
    const [end, next] = index < 0 ? [0, 1] : [last, last - 1];
    const distance = Math.abs(index - end);
    return [
      [end, 1 + distance],
      [next, -distance],
    ];
  }
  const at = modulo(index, 2 * last);
  const mirrored = at > last;
  const source = mirrored ? 2 * last - at : at;
  if (mode === "reflect") return [[source, 1]];
  // Each period of a point reflection climbs by twice the difference between the ends.
  const climb = (index - at) / last;
  const blend: Blend = [
    [source, mirrored ? -1 : 1],
    [last, mirrored ? climb + 2 : climb],
    [0, -climb],
  ];
  return blend.filter(([, weight]) => weight !== 0);
}
