// Where each part of a plot lies, in pixels.
import type { Axis, Panel, Plot } from "../plot-data.js";
import { ticksOf, type Ticks } from "./ticks.js";

export interface Scale {
  toPixel(value: number): number;
  toValue(pixel: number): number;
}

export interface Frame {
  panel: Panel;
  left: number;
  top: number;
  width: number;
  height: number;
  x: Scale;
  y: Scale;
  xTicks: Ticks;
  yTicks: Ticks;
}

export interface PlotLayout {
  frames: Frame[];
  legend: { label: string; color: number; guide: boolean; left: number; top: number }[];
  /** The room left of the frames, for ticks and titles. */
  margin: number;
  /** Whether the panels are too low for a title along their side. */
  compact: boolean;
  colorBar: boolean;
}

/** About the mean width of a character at the plots' font size. */
export const CHARACTER_WIDTH = 6.6;
const LINE_HEIGHT = 16;
const MAX_LEGEND_LINES = 3;

export function scaleOf({ range, log }: Axis, from: number, to: number): Scale {
  const [low, high] = log ? range.map(Math.log) : range;
  return {
    toPixel: (value) => from + (((log ? Math.log(value) : value) - low) / (high - low)) * (to - from),
    toValue(pixel) {
      const value = low + ((pixel - from) / (to - from)) * (high - low);
      return log ? Math.exp(value) : value;
    },
  };
}

function layOutLegend({ panels }: Plot, start: number, end: number, top: number): PlotLayout["legend"] {
  const entries = new Map(
    panels.flatMap(({ series }) => series.flatMap((one) => (one.label ? [[one.label, one] as const] : []))),
  );
  const legend: PlotLayout["legend"] = [];
  let [left, line] = [start, 0];
  for (const [label, { color, style }] of entries) {
    const width = 30 + CHARACTER_WIDTH * label.length;
    if (left + width > end && left > start) [left, line] = [start, line + 1];
    if (line === MAX_LEGEND_LINES) break;
    legend.push({ label, color, guide: style === "guide", left, top: top + line * LINE_HEIGHT });
    left += width;
  }
  return legend;
}

/** `bare` is for thumbnails: the first panel alone, without axes. */
export function layOutPlot(plot: Plot, width: number, height: number, bare = false): PlotLayout {
  const panels = bare && plot.view !== "bands" ? plot.panels.slice(0, 1) : plot.panels;
  const roughHeight = (height - 70) / panels.length;
  const compact = panels.length > 1 && roughHeight < 90 && !panels[0].raster;
  const yTicks = (panel: Panel, room: number): Ticks => ticksOf(panel.y, Math.max(room / 34, Math.min(4, room / 18)));
  const longest = (texts: string[]): number => Math.max(0, ...texts.map((text) => text.length)) * CHARACTER_WIDTH;
  const labels = panels.flatMap((panel) =>
    compact ? [panel.y.label] : yTicks(panel, roughHeight).ticks.map((tick) => tick.text),
  );
  const margin = bare ? 1 : Math.min(0.45 * width, Math.max(28, longest(labels)) + (compact ? 14 : 32));
  const colorBar = width >= 380 && panels.some(({ raster }) => raster?.planes.length === 1);
  const right = width - (bare ? 1 : colorBar ? 84 : compact ? 64 : 18);
  const heading = bare ? 1 : 8 + (plot.title ? 20 : 0);
  const legend = bare ? [] : layOutLegend(plot, margin, width - 8, heading + 6);
  const top = legend.length > 0 ? legend[legend.length - 1].top + 12 : heading + (bare ? 0 : 4);
  const gap = bare ? 0 : compact ? 3 : 12;
  const each = Math.max(2, (height - (bare ? 1 : 38) - top + gap) / panels.length - gap);

  const frames = panels.map((panel, i): Frame => {
    const box = { left: margin, top: top + i * (each + gap), width: Math.max(2, right - margin), height: each };
    if (panel.square) {
      const aspect = Math.abs((panel.x.range[1] - panel.x.range[0]) / (panel.y.range[1] - panel.y.range[0]));
      const fitted = Math.min(box.width, box.height * aspect);
      Object.assign(box, {
        left: box.left + (box.width - fitted) / 2,
        width: fitted,
        top: box.top + (each - fitted / aspect) / 2,
        height: fitted / aspect,
      });
    }
    const xTicks = ticksOf(panel.x, Math.max(box.width / 70, Math.min(4, box.width / 40)));
    return {
      panel,
      ...box,
      x: scaleOf(panel.x, box.left, box.left + box.width),
      y: scaleOf(panel.y, box.top + box.height, box.top),
      xTicks: longest(xTicks.ticks.map((tick) => tick.text)) > 55 ? ticksOf(panel.x, box.width / 120) : xTicks,
      yTicks: yTicks(panel, box.height),
    };
  });
  return { frames, legend, margin, compact, colorBar };
}
