import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Table } from "@subband/core";
import { memorySink, write } from "@subband/io";
import { PLOT_THEMES } from "./draw/colors.js";
import { drawPlot } from "./draw/svg.js";
import type { Axis, Plot } from "./plot-data.js";

export const PLOT_FORMATS = ["svg", "png", "csv"] as const;

interface Size {
  width: number;
  height: number;
}

export async function plotSvg(plot: Plot, size: Size): Promise<string> {
  const { encode } = await import("fast-png");
  const encodeImage = (data: Uint8ClampedArray, width: number, height: number): string =>
    `data:image/png;base64,${Buffer.from(encode({ data, width, height, channels: 4 })).toString("base64")}`;
  return drawPlot(plot, { ...size, theme: PLOT_THEMES.light, encodeImage });
}

async function loadRenderer(): Promise<(svg: string) => Uint8Array> {
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  const asset = (path: string): Promise<Buffer> => readFile(createRequire(import.meta.url).resolve(path));
  await initWasm(await asset("@resvg/resvg-wasm/index_bg.wasm"));
  // The renderer sees no system fonts, and drops text silently without one.
  const font = { fontBuffers: [await asset("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")], defaultFontFamily: "DejaVu Sans" };
  return (svg) => {
    const renderer = new Resvg(svg, { font, fitTo: { mode: "zoom", value: 2 } });
    const rendered = renderer.render();
    const png = rendered.asPng();
    rendered.free();
    renderer.free();
    return png;
  };
}

let renderer: ReturnType<typeof loadRenderer> | undefined;

/** A row for each point or cell that is drawn. */
function tableOf({ panels }: Plot): Table {
  const rows = panels.flatMap(({ series, raster, y: axis }) => {
    const name = (label?: string): string =>
      [panels.length > 1 || !label ? axis.label : "", label].filter(Boolean).join(" ");
    if (!raster) {
      const drawn = series.filter(({ style }) => style !== "guide");
      return drawn.flatMap(({ label, x, y, upper }) =>
        Array.from(x, (at, i) => [name(label), at, y[i], upper?.[i] ?? null]),
      );
    }
    const centre = ([from, to]: number[], index: number, count: number): number =>
      from + ((index + 0.5) / count) * (to - from);
    return raster.planes.flatMap((plane, p) =>
      Array.from(plane, (value, i) => [
        `plane ${p}`,
        centre(raster.x, i % raster.columns, raster.columns),
        centre(raster.y, Math.floor(i / raster.columns), raster.rows),
        value,
      ]),
    );
  });
  const { x, y, raster } = panels[0];
  const headings: Pick<Axis, "label" | "unit">[] = [
    { label: "series" },
    x,
    panels.length > 1 && !raster ? { label: "value" } : y,
    raster?.scale ?? { label: "upper envelope", unit: y.unit },
  ];
  const columns = headings.map(({ label, unit }, i) => ({ name: label, unit, values: rows.map((row) => row[i]) }));
  return { kind: "table", columns: columns.filter(({ values }) => values.some((value) => value !== null)) };
}

/** A PNG has twice the size in pixels. */
export async function plotFile(plot: Plot, format: (typeof PLOT_FORMATS)[number], size: Size): Promise<Uint8Array> {
  if (format === "svg") return Buffer.from(await plotSvg(plot, size));
  if (format === "png") return (await (renderer ??= loadRenderer()))(await plotSvg(plot, size));
  const sink = memorySink();
  await write(tableOf(plot), sink, { format: "csv" });
  return sink.bytes();
}
