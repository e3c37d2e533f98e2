import { formatNumber, type Axis, type Frame, type Raster } from "@subband/nodes/draw";
import type { Point } from "../edits/patch.js";

/** With as many digits as a pixel of this axis tells apart. */
function along({ unit, names, range }: Axis, value: number, span = Math.abs(range[1] - range[0])): string {
  if (names) return names[Math.round(value)] ?? "";
  if (unit === "pixels") return String(Math.round(value));
  const digits = Math.max(4, Math.min(12, 3 + Math.ceil(Math.log10(Math.abs(value) / span || 1))));
  return formatNumber(value, digits) + (unit && !unit.includes("=") ? ` ${unit}` : "");
}

function cellAt({ x, y, columns, rows, planes }: Raster, at: Point): number[] {
  const column = Math.floor(((at.x - x[0]) / (x[1] - x[0])) * columns);
  const row = Math.floor(((at.y - y[0]) / (y[1] - y[0])) * rows);
  return column < 0 || column >= columns || row < 0 || row >= rows
    ? []
    : planes.map((plane) => plane[row * columns + column]);
}

/** The values under the pointer, and its distance from the marked place, if there is one. */
export function readoutOf({ panel, x, y }: Frame, pointer: Point, mark?: number): string {
  const at = { x: x.toValue(pointer.x), y: y.toValue(pointer.y) };
  const parts = [along(panel.x, at.x)];
  if (panel.raster) {
    const { scale } = panel.raster;
    parts.push(
      along(panel.y, at.y),
      cellAt(panel.raster, at)
        .filter(Number.isFinite)
        .map((value) => along(scale, value))
        .join(", "),
    );
  } else if (panel.square) parts.push(along(panel.y, at.y));
  else {
    for (const series of panel.series.filter(({ style, x: xs }) => style !== "guide" && xs.length > 0).slice(0, 4)) {
      const i = series.x.reduce(
        (best, value, index) => (Math.abs(value - at.x) < Math.abs(series.x[best] - at.x) ? index : best),
        0,
      );
      if (Math.abs(x.toPixel(series.x[i]) - pointer.x) > 40) continue;
      if (series.style === "samples" || series.style === "stems") parts[0] = along(panel.x, series.x[i]);
      const value = series.upper
        ? `${formatNumber(series.y[i], 3)} to ${along(panel.y, series.upper[i])}`
        : along(panel.y, series.y[i]);
      parts.push(series.label ? `${series.label}: ${value}` : value);
    }
  }
  if (mark !== undefined) parts.push(`Δ ${along(panel.x, at.x - mark)}`);
  return parts.filter(Boolean).join("   ");
}
