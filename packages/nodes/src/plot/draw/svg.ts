import type { Plot, Range, Raster } from "../plot-data.js";
import { COLOR_SCALES, colorRaster, type PlotTheme } from "./colors.js";
import { CHARACTER_WIDTH, layOutPlot, scaleOf, type Frame, type PlotLayout } from "./layout.js";
import { element, escapeMarkup, pixel } from "./markup.js";
import { drawSeries } from "./series.js";
import { formatNumber, ticksOf } from "./ticks.js";

export interface DrawOptions {
  width: number;
  height: number;
  theme: PlotTheme;
  /** A thumbnail: no axes and no background. */
  bare?: boolean;
  /** Turns RGBA pixels into a data URL. */
  encodeImage: (pixels: Uint8ClampedArray<ArrayBuffer>, columns: number, rows: number) => string;
}

const FONTS = "system-ui, 'Segoe UI', 'DejaVu Sans', sans-serif";

function text(content: string, x: number, y: number, anchor: string, fill: string, more = {}): string {
  return element("text", { x, y, "text-anchor": anchor, fill, ...more }, escapeMarkup(content));
}

function fitted(content: string, room: number): string {
  const count = Math.max(3, Math.floor(room / (0.92 * CHARACTER_WIDTH)));
  if (content.length <= count) return content;
  // The unit matters more than the end of the name.
  const unit = / \(.{1,6}\)$/.exec(content)?.[0] ?? "";
  return `${content.slice(0, Math.max(1, count - unit.length - 1))}…${unit}`;
}

function sideways(content: string, x: number, y: number, fill: string): string {
  return text(content, 0, 0, "middle", fill, { transform: `translate(${pixel(x)} ${pixel(y)}) rotate(-90)` });
}

function drawRaster(raster: Raster, frame: Frame, { encodeImage }: DrawOptions): string {
  const [x0, x1] = raster.x.map((edge) => frame.x.toPixel(edge));
  const [y0, y1] = raster.y.map((edge) => frame.y.toPixel(edge));
  return element("image", {
    href: encodeImage(colorRaster(raster), raster.columns, raster.rows),
    width: raster.columns,
    height: raster.rows,
    transform: `translate(${pixel(x0)} ${pixel(y0)}) scale(${(x1 - x0) / raster.columns} ${(y1 - y0) / raster.rows})`,
    preserveAspectRatio: "none",
    // Enlarged values stay squares. The attribute is for file renderers, the style for browsers.
    ...(Math.abs(x1 - x0) > 2 * raster.columns || Math.abs(y1 - y0) > 4 * raster.rows
      ? { "image-rendering": "optimizeSpeed", style: "image-rendering:pixelated" }
      : {}),
  });
}

function drawColorBar({ scale, colors }: Raster, { left, top, width, height }: Frame, theme: PlotTheme): string {
  const x = left + width + 10;
  const stops = COLOR_SCALES[colors].map((rgb, i, all) =>
    element("stop", { offset: String(i / (all.length - 1)), "stop-color": `rgb(${rgb.join()})` }),
  );
  const { ticks, title } = ticksOf(scale, Math.max(4, height / 44));
  const position = scaleOf(scale, top + height, top);
  return [
    element("linearGradient", { id: `scale-${colors}`, x1: 0, y1: 1, x2: 0, y2: 0 }, stops.join("")),
    element("rect", { x, y: top, width: 9, height, fill: `url(#scale-${colors})`, stroke: theme.grid }),
    ...ticks.map((tick) => text(tick.text, x + 13, position.toPixel(tick.value) + 4, "start", theme.faint)),
    sideways(title, x + 66, top + height / 2, theme.text),
  ].join("");
}

/** What stands for the ticks of a panel that is too low for them. */
function reachOf([low, high]: Range): string {
  const short = (value: number): string =>
    value >= 1e4 ? value.toExponential(1).replace("+", "") : formatNumber(value, 2);
  if (low < -high / 5 && high > -low / 5) return `±${short(Math.max(-low, high))}`;
  return high > -low ? `≤ ${short(high)}` : `≥ −${short(-low)}`;
}

function drawAxes(frame: Frame, { margin, compact, colorBar, frames }: PlotLayout, theme: PlotTheme): string {
  const { left, top, width, height, xTicks, yTicks, panel } = frame;
  const bottom = top + height;
  const parts = [
    element("rect", { x: left, y: top, width, height, fill: "none", stroke: theme.faint, "stroke-opacity": "0.45" }),
  ];
  if (compact) {
    parts.push(text(panel.y.label, left - 6, top + height / 2 + 4, "end", theme.text));
    parts.push(text(reachOf(panel.y.range), left + width + 5, top + height / 2 + 4, "start", theme.faint));
  } else {
    parts.push(
      ...yTicks.ticks.map((tick) => text(tick.text, left - 6, frame.y.toPixel(tick.value) + 4, "end", theme.faint)),
    );
    parts.push(
      sideways(
        fitted(yTicks.title, frames.length > 1 ? height + 10 : height + 50),
        left - margin + 15,
        top + height / 2,
        theme.text,
      ),
    );
  }
  if (frame === frames.at(-1)) {
    parts.push(
      ...xTicks.ticks.map((tick) => text(tick.text, frame.x.toPixel(tick.value), bottom + 14, "middle", theme.faint)),
    );
    parts.push(text(xTicks.title, left + width / 2, bottom + 31, "middle", theme.text));
  }
  // The panels of one plot share their colour scale.
  if (colorBar && frame === frames.at(-1) && panel.raster) {
    parts.push(drawColorBar(panel.raster, { ...frame, top: frames[0].top, height: bottom - frames[0].top }, theme));
  }
  return parts.join("");
}

function drawGrid(
  { left, top, width, height, x, y, xTicks, yTicks }: Frame,
  compact: boolean,
  theme: PlotTheme,
): string {
  const lines = [
    ...xTicks.ticks.map(({ value }) => `M${Math.round(x.toPixel(value)) + 0.5} ${pixel(top)}v${pixel(height)}`),
    ...(compact
      ? []
      : yTicks.ticks.map(({ value }) => `M${pixel(left)} ${Math.round(y.toPixel(value)) + 0.5}h${pixel(width)}`)),
  ];
  return element("path", { d: lines.join(""), stroke: theme.grid, fill: "none" });
}

/** A plot as a self-contained SVG document. All text in it is escaped. */
export function drawPlot(plot: Plot, options: DrawOptions): string {
  const { width, height, theme, bare = false } = options;
  const layout = layOutPlot(plot, width, height, bare);
  const parts = bare ? [] : [element("rect", { width, height, fill: theme.background })];
  for (const frame of layout.frames) {
    const { panel, left, top } = frame;
    const content = [
      bare ? "" : drawGrid(frame, layout.compact, theme),
      panel.raster ? drawRaster(panel.raster, frame, options) : "",
      ...panel.series.map((series) => (bare && series.style === "guide" ? "" : drawSeries(series, frame, theme, bare))),
    ];
    // A nested svg clips its content without needing an id, which would clash between plots on one page.
    const viewBox = [left, top, frame.width, frame.height].map(pixel).join(" ");
    parts.push(
      element("svg", { x: left, y: top, width: frame.width, height: frame.height, viewBox }, content.join("")),
    );
    if (!bare) parts.push(drawAxes(frame, layout, theme));
  }
  for (const { label, color, guide, left, top } of layout.legend) {
    const stroke = guide
      ? { stroke: theme.faint, "stroke-dasharray": "4 3" }
      : { stroke: theme.series[color % theme.series.length], "stroke-width": 2.5 };
    parts.push(
      element("path", { d: `M${pixel(left)} ${pixel(top)}h12`, ...stroke }),
      text(label, left + 16, top + 4, "start", theme.text),
    );
  }
  if (plot.title && !bare)
    parts.push(text(plot.title, layout.margin, 19, "start", theme.text, { "font-size": 13, "font-weight": 600 }));
  if (plot.note && !bare && width > 480 + 6 * plot.note.length)
    parts.push(text(plot.note, width - 8, height - 7, "end", theme.faint, { "font-size": 10 }));
  const label = plot.title ?? `${plot.view} plot`;
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${pixel(width)} ${pixel(height)}`,
    role: "img",
    "aria-label": label,
  };
  return element("svg", { ...root, "font-family": FONTS, "font-size": 11 }, parts.join(""));
}
