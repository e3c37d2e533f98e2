import type { Design } from "@subband/core";
import { exactNumber } from "../json/stringify.js";
import { filtersOf } from "./source-text.js";

/** Headings are comments where the rest is numbers, so that `numpy.loadtxt` and the like read the file as it is. */
export function designAsCsv(design: Design): string {
  const filters = filtersOf(design);
  const complex = filters.some(({ im }) => im);
  const [{ shape, re }] = filters;
  const lines = (rows: (string | number)[][]): string => rows.map((row) => `${row.join(",")}\n`).join("");
  if (filters.length === 1 && !complex && shape.length <= 2) {
    const width = shape.at(1) ?? 1;
    const rows = Array.from({ length: shape[0] }, (_, row) =>
      Array.from(re.subarray(row * width, (row + 1) * width), exactNumber),
    );
    return (design.kind === "iir" ? "# b0,b1,b2,a0,a1,a2\n" : "") + lines(rows);
  }
  const parts = (filter: (typeof filters)[number], i: number): string[] =>
    [filter.re[i], ...(complex ? [filter.im?.[i] ?? 0] : [])].map(exactNumber);
  if (filters.length === 1 && shape.length === 1)
    return `# re,im\n${lines(Array.from(re, (_, i) => parts(filters[0], i)))}`;
  // One row to a tap, with its place counted from the filter's origin.
  const rows = filters.flatMap((filter) =>
    Array.from(filter.re, (_, i) => {
      const place = filter.shape.map((length, axis) => {
        const stride = filter.shape.slice(axis + 1).reduce((size, later) => size * later, 1);
        return (Math.floor(i / stride) % length) - ([filter.origin ?? 0].flat().at(axis) ?? 0);
      });
      return [filter.name, ...place, ...parts(filter, i)];
    }),
  );
  const axes = shape.map((_, axis) => (shape.length === 1 ? "n" : `n${axis + 1}`));
  return lines([["filter", ...axes, ...(complex ? ["re", "im"] : ["tap"])], ...rows]);
}
