import type { BatchRow, Scalar } from "./options.js";

export function columnsOf(rows: BatchRow[]): string[] {
  const columns = new Set<string>();
  for (const { results } of rows) for (const name of Object.keys(results)) columns.add(name);
  return [...columns];
}

/** RFC 4180. */
function cell(value: Scalar = ""): string {
  const text = String(value);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Nothing in it depends on when, where or in how many goes the batch ran. */
export function summaryCsv(rows: BatchRow[], columns: string[]): string {
  const lines = rows.map(({ file, status, results, outputs, error, warnings }) => [
    file,
    status,
    ...columns.map((name) => results[name]),
    outputs.join("; "),
    error ?? warnings.join("; "),
  ]);
  return [["file", "status", ...columns, "outputs", "message"], ...lines]
    .map((line) => `${line.map(cell).join(",")}\n`)
    .join("");
}
