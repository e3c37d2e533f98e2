import {
  DataError,
  ParameterError,
  type DataInput,
  type FirInput,
  type NdArray,
  type RealArray,
  type WarningOptions,
} from "@subband/core";
import {
  allocate,
  checkChoice,
  checkInteger,
  extendArray,
  precisionOf,
  refuse,
  sizeOf,
  tapsOf,
  toNdArray,
  watchNonFinite,
} from "@subband/core/internal";
import { NON_FINITE_SPREAD } from "../networks/network-filter.js";

export const QUINCUNX_DIRECTIONS = ["up", "down"] as const;

export interface QuincunxConvertOptions extends WarningOptions {
  /** A 2-D half-band design, such as `maxflatDiamond` gives. */
  filter: FirInput;
  /** The quincunx grid is where (row + column) mod 2 is this. Default 0. */
  parity?: number;
  /** Default "up", which fills in the samples off the grid. "down" filters, and sets them to zero. */
  direction?: (typeof QUINCUNX_DIRECTIONS)[number];
}

interface Diamond {
  /** The centre's row and column. */
  reach: number[];
  /** The nonzero taps at an odd distance from the centre. */
  terms: { row: number; column: number; tap: number }[];
}

function diamondOf(filter: FirInput): Diamond {
  const { shape, re, im } = tapsOf("filter", filter);
  if (im || shape.length !== 2 || shape.some((length) => length % 2 === 0))
    refuse("filter", "a real 2-D half-band filter with odd sides", `${shape.join(" x ")}${im ? " complex" : ""} taps`);
  const reach = shape.map((length) => (length - 1) / 2);
  const terms = Array.from(re).flatMap((tap, n) => {
    const [row, column] = [Math.floor(n / shape[1]) - reach[0], (n % shape[1]) - reach[1]];
    if ((row + column) % 2 !== 0) return tap === 0 ? [] : [{ row, column, tap }];
    const wanted = row === 0 && column === 0 ? 0.5 : 0;
    if (Math.abs(tap - wanted) <= 1e-12) return [];
    throw new ParameterError(
      "filter",
      `filter must be half-band, with ${wanted} at [${row}, ${column}] from its centre, got ${tap}`,
    );
  });
  return { reach, terms };
}

/** Computes the samples where (row + column) mod 2 is `computed`. The others are copied for "up", and 0 for "down". */
function convert(x: RealArray, shape: number[], { reach, terms }: Diamond, computed: number, up: boolean): RealArray {
  const [rows, columns, depth] = [shape[0], shape[1], sizeOf(shape.slice(2))];
  const out = up ? x.slice() : allocate(x.length, precisionOf(x));
  if (x.length === 0) return out;
  // A mirror that repeated the end sample would swap the parity.
  const padded = extendArray({ shape: [rows, columns, depth], re: x }, [...reach, 0], [...reach, 0], "reflect").re;
  const width = columns + 2 * reach[1];
  const offsets = Int32Array.from(terms, ({ row, column }) => (row * width + column) * depth);
  const taps = Float64Array.from(terms, ({ tap }) => tap);
  for (let i = 0; i < rows; i++) {
    for (let j = (i + computed) % 2; j < columns; j += 2) {
      for (let d = 0; d < depth; d++) {
        const centre = ((i + reach[0]) * width + j + reach[1]) * depth + d;
        let sum = 0;
        for (let k = 0; k < taps.length; k++) sum += taps[k] * padded[centre - offsets[k]];
        out[(i * columns + j) * depth + d] = up ? 2 * sum : sum + padded[centre] / 2;
      }
    }
  }
  return out;
}

/**
 * Converts between a rectangular grid and a quincunx (checkerboard) one, over axes 0 and 1. The size is kept, filtering
 * is centred, and the borders are mirrored. "up" leaves the samples on the grid as they are, and never reads the others.
 * @example quincunxConvert({ shape: [2, 2], re: [1, 0, 0, 3] }, { filter: maxflatDiamond({ order: [2, 2] }) }).re // 1, 2, 2, 3
 */
export function quincunxConvert(x: DataInput, options: QuincunxConvertOptions): NdArray {
  const diamond = diamondOf(options.filter);
  const parity = checkInteger("parity", options.parity ?? 0, { min: 0, max: 1 });
  const up = checkChoice("direction", options.direction ?? "up", QUINCUNX_DIRECTIONS) === "up";
  const { shape, re, im } = toNdArray(x);
  if (!(shape[0] >= 2 && shape[1] >= 2))
    throw new DataError(
      `quincunx-convert needs at least 2 x 2 samples on its first two axes, got ${shape.join(" x ")}`,
    );
  const run = (part: RealArray): RealArray => convert(part, shape, diamond, up ? 1 - parity : parity, up);
  const result = { shape, re: run(re), ...(im && { im: run(im) }) };
  // The result is watched, since "up" may be given anything off the grid.
  watchNonFinite(options, NON_FINITE_SPREAD)(result);
  return result;
}
