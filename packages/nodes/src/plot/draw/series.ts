import type { Series } from "../plot-data.js";
import type { PlotTheme } from "./colors.js";
import type { Frame } from "./layout.js";
import { element, pixel } from "./markup.js";
import { formatNumber } from "./ticks.js";

/** The runs of indices between NaNs. */
function runsOf({ x, y }: Series): number[][] {
  const runs: number[][] = [[]];
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i]) || Number.isNaN(y[i])) runs.push([]);
    else runs[runs.length - 1].push(i);
  }
  return runs.filter((run) => run.length > 0);
}

export function drawSeries(series: Series, frame: Frame, theme: PlotTheme, bare: boolean): string {
  const color = theme.series[series.color % theme.series.length];
  const point = (i: number, y = series.y): string =>
    `${pixel(frame.x.toPixel(series.x[i]))} ${pixel(frame.y.toPixel(y[i]))}`;
  const runs = runsOf(series);
  const each = (shape: (at: string) => string): string =>
    runs.flatMap((run) => run.map((i) => shape(point(i)))).join("");
  const stroke = (d: string, width: number, more = {}): string =>
    element("path", {
      d,
      fill: "none",
      stroke: color,
      "stroke-width": bare ? Math.min(width, 1.2) : width,
      // Round joins take long to paint, and do not show on a dense line.
      "stroke-linejoin": series.x.length > 300 ? "bevel" : "round",
      "stroke-linecap": "round",
      ...more,
    });
  const line = (): string => runs.map((run) => `M${run.map((i) => point(i)).join("L")}`).join("");
  const dots = (size: number, more = {}): string =>
    stroke(
      each((at) => `M${at}h0`),
      size,
      more,
    );
  const r = bare ? 2 : 4;
  switch (series.style) {
    case "line":
      return stroke(line(), 1.5);
    case "guide":
      return stroke(line(), 1, { stroke: theme.faint, "stroke-dasharray": "4 3" });
    case "samples":
      return stroke(line(), 1.2) + dots(4.5);
    case "dots":
      return dots(series.x.length > 500 ? 2.5 : 4.5, { opacity: "0.7" });
    case "stems":
      return (
        stroke(
          each((at) => `M${at}V${pixel(frame.y.toPixel(0))}`),
          1.2,
        ) + dots(4.5)
      );
    case "circles":
      return stroke(
        each((at) => `M${at}m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`),
        1.3,
      );
    case "crosses":
      return stroke(
        each((at) => `M${at}m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`),
        1.5,
      );
    case "bars": {
      const thickness = Math.min(22, (0.6 * frame.height) / series.x.length);
      const bars = stroke(
        each((at) => `M${at}H${pixel(frame.x.toPixel(0))}`),
        thickness,
        { "stroke-linecap": "butt", "stroke-width": thickness },
      );
      const figures = Array.from(series.x, (value, i) =>
        element(
          "text",
          { x: frame.x.toPixel(Math.max(0, value)) + 6, y: frame.y.toPixel(series.y[i]) + 4, fill: theme.text },
          formatNumber(value, 5),
        ),
      );
      return bars + (bare ? "" : figures.join(""));
    }
    case "envelope": {
      const outline = (run: number[]): string =>
        `M${[...run.map((i) => point(i)), ...run.toReversed().map((i) => point(i, series.upper))].join("L")}Z`;
      return stroke(runs.map(outline).join(""), 1, { fill: color, opacity: "0.8" });
    }
  }
}
