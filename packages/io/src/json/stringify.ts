import { isList } from "@subband/core/internal";

/** The shortest text that reads back as the same float64, with the sign of zero. */
export function exactNumber(value: number): string {
  return Object.is(value, -0) ? "-0.0" : String(value);
}

/**
 * JSON with typed arrays as lists, and each list of numbers on one line. JSON has no word for what is not finite:
 * NaN becomes null, and an infinity 1e999, which parsers read as infinite.
 */
export function stringify(value: unknown, pretty = true, indent = ""): string {
  if (typeof value === "number") return Number.isNaN(value) ? "null" : exactNumber(value).replace("Infinity", "1e999");
  if (typeof value !== "object" || value === null) return value === undefined ? "null" : JSON.stringify(value);
  const inner = `${indent}  `;
  const list = isList(value) ? Array.from(value) : undefined;
  const items =
    list?.map((item) => stringify(item, pretty, inner)) ??
    Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) => `${JSON.stringify(key)}:${pretty ? " " : ""}${stringify(item, pretty, inner)}`);
  const [open, close] = list ? "[]" : "{}";
  if (!pretty) return open + items.join(",") + close;
  if (items.length === 0 || list?.every((item) => typeof item !== "object" || item === null))
    return open + items.join(", ") + close;
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}
