import type { Table, TableColumn } from "@subband/core";
import type { Axis, PlotRequest } from "../plot-data.js";
import {
  counting,
  extentOf,
  frequencyAxis,
  joinLabels,
  linePanel,
  padded,
  zoomable,
  type Curve,
  type Source,
  type ViewResult,
} from "./panels.js";
import { toDecibels } from "./rasters.js";

const MAX_PANELS = 4;

const isNumeric = ({ values }: TableColumn): boolean =>
  !Array.isArray(values) || values.every((value) => typeof value === "number" || value === null);

export const canPlot = (table: Table): boolean => table.columns.some(isNumeric) && table.columns[0].values.length > 1;

const numbersOf = ({ values }: TableColumn): Float64Array =>
  Float64Array.from(values as ArrayLike<number | null>, (value) => value ?? NaN);

const titleOf = (name: string): string =>
  name
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/ db$/, "")
    .replace(/^./, (letter) => letter.toUpperCase());

/** Columns against the first, with a panel for each unit. Power against frequency is shown in decibels. */
export function lines(sources: Source<Table>[], request: PlotRequest): ViewResult {
  const first = sources[0].value.columns[0];
  const curves = sources.flatMap(({ label, value: { columns } }) => {
    const numeric = columns.filter(isNumeric);
    const against = isNumeric(columns[0]) && numeric.length > 1;
    const shown = against ? numeric.slice(1) : numeric;
    return shown.map((column) => {
      const y = numbersOf(column);
      const power = first.name === "frequency" && /²|\^2|\/Hz/.test(column.unit ?? "") && !column.unit?.includes("dB");
      const style =
        y.length <= 48 ? (against || (sources.length > 1 && isNumeric(first)) ? "samples" : "stems") : "line";
      const curve: Curve = {
        style,
        label: joinLabels(sources.length > 1 && label, shown.length > 1 && column.name),
        x: against ? numbersOf(columns[0]) : counting(y.length),
        y: power ? y.map(toDecibels) : y,
      };
      return {
        curve,
        against,
        name: column.name,
        unit: power ? `dB re ${column.unit ?? ""}`.replace(" re 1/", "/") : column.unit,
      };
    });
  });
  const full = extentOf(curves.map(({ curve }) => curve.x));
  const names = isNumeric(first) ? undefined : Array.from(first.values as unknown[], String);
  const name = curves[0].against || names ? { label: titleOf(first.name), unit: first.unit } : { label: "Index" };
  const x =
    first.name === "frequency"
      ? { ...frequencyAxis(undefined, full, curves[0].curve.x[1], request), ...name }
      : { ...zoomable(name, padded(full, curves[0].curve.style === "line" ? 0 : 0.05), request), names };
  const units = [...new Set(curves.map(({ unit }) => unit))].slice(0, MAX_PANELS);
  const panels = units.map((unit) => {
    const own = curves.filter((entry) => entry.unit === unit);
    const label = own.every((entry) => entry.name === own[0].name)
      ? titleOf(own[0].name)
      : unit?.includes("/Hz")
        ? "Power density"
        : "Value";
    const coloured = own.map((entry) => ({ ...entry.curve, color: curves.indexOf(entry) }));
    return linePanel(x, { label, unit }, coloured, request, ([low, high]) => [
      unit?.startsWith("dB") ? Math.max(low, high - 200) : low,
      high,
    ]);
  });
  return { panels };
}

/** A bar for each number, with its value written beside it. */
export function bars(sources: Source<number>[], request: PlotRequest): ViewResult {
  const values = Float64Array.from(sources, ({ value }) => value);
  const [low, high] = extentOf([values, [0]]);
  // Room for the figures.
  const x = zoomable({ label: "Value" }, [low, high + 0.35 * (high - low || 1)], request);
  const y: Axis = { label: "", names: sources.map(({ label }) => label), range: [sources.length - 0.5, -0.5] };
  return { panels: [{ x, y, series: [{ style: "bars", color: 0, x: values, y: counting(values.length) }] }] };
}
