// One HTML page that needs no other file.
import type { Design, Table } from "@subband/core";
import { isObject, typeOf } from "@subband/graph-runtime/graph";
import { element, escapeMarkup } from "./draw/markup.js";
import { formatNumber } from "./draw/ticks.js";
import type { Plot } from "./plot-data.js";
import { plotSvg } from "./plot-file.js";
import { plotOf, viewsOf } from "./plot-of.js";
import type { Source } from "./views/panels.js";

const SIZE = { width: 880, height: 400 };
const MAX_TABLE_ROWS = 200;
const STYLE = `body { font: 14px/1.5 system-ui, sans-serif; color: #242a33; background: #fff; max-width: 900px; margin: 2em auto; padding: 0 1em }
h2 { font-size: 1.1em; margin: 2em 0 0.5em } body > section > svg { max-width: 100%; height: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: 0.5em 0 }
th, td { padding: 2px 14px 2px 0; border-bottom: 1px solid #e6e9ee; text-align: left } .warning { color: #9a5b00 }`;

const text = (tag: string, content: string, attributes = {}): string => element(tag, attributes, escapeMarkup(content));

function cell(value: unknown): string {
  if (typeof value === "number") return formatNumber(value, 7);
  if (!Array.isArray(value))
    return isObject(value) ? JSON.stringify(value) : value === null ? "" : (value as string | boolean).toString();
  return value.slice(0, 24).map(cell).join(", ") + (value.length > 24 ? `, … (${value.length} in all)` : "");
}

function table(heading: string[], rows: unknown[][]): string {
  const line = (tag: string, cells: unknown[]): string =>
    element("tr", {}, cells.map((value) => text(tag, cell(value))).join(""));
  return rows.length === 0
    ? ""
    : element("table", {}, line("th", heading) + rows.map((row) => line("td", row)).join("\n"));
}

async function section({ label, value }: Source): Promise<string> {
  const type = typeOf(value);
  const parts = [text("h2", label)];
  const rowCount = type === "table" ? ((value as Table).columns.at(0)?.values.length ?? 0) : 0;
  if (type === "plot") parts.push(await plotSvg(value as Plot, SIZE));
  else if (type === "table" && (rowCount <= MAX_TABLE_ROWS || viewsOf(value).length === 0)) {
    const { columns } = value as Table;
    parts.push(
      table(
        columns.map(({ name, unit }) => (unit ? `${name} (${unit})` : name)),
        Array.from({ length: rowCount }, (_, row) => columns.map(({ values }) => values[row])),
      ),
    );
  } else if (type !== "number" && viewsOf(value).length > 0)
    parts.push(await plotSvg(plotOf([{ label, value }], SIZE), SIZE));
  else parts.push(isObject(value) ? table(["Name", "Value"], Object.entries(value)) : text("p", cell(value)));
  if (["fir", "iir", "bank", "trees"].includes(type)) {
    const { params = {}, report = {}, warnings = [] } = value as Design;
    parts.push(
      table(["Parameter", "Value"], Object.entries(params)),
      table(
        ["Measured", "Value"],
        Object.entries(report).filter(([, item]) => ![item].flat().some(isObject)),
      ),
    );
    parts.push(...warnings.map((warning) => text("p", warning, { class: "warning" })));
  }
  return element("section", {}, parts.join("\n"));
}

export async function reportPage(title: string, sources: Source[]): Promise<string> {
  const policy = {
    "http-equiv": "Content-Security-Policy",
    content: "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
  };
  const head = [
    '<meta charset="utf-8">',
    element("meta", policy),
    '<meta name="viewport" content="width=device-width">',
    text("title", title),
    element("style", {}, STYLE),
  ];
  const body = [text("h1", title), ...(await Promise.all(sources.map(section)))];
  return `<!doctype html>\n<html lang="en">\n<head>\n${head.join("\n")}\n</head>\n<body>\n${body.join("\n")}\n</body>\n</html>\n`;
}
