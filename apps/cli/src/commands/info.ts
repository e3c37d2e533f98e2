import { summarize, type SegmentSummary, type Summary } from "@subband/io/internal";
import type { Command } from "commander";
import { addParamFlags, settleSwitches } from "../flags/param-flags.js";
import { printable } from "../output/errors.js";
import { columns, describeValue, toJson } from "../output/values.js";
import { nodeNamed, type Session } from "../session.js";

const MAX_LISTED = 100;

const rounded = (value: number): string => String(Number(value.toPrecision(10)));

function segmentRows({
  channels,
  shape,
  complex,
  sampleRate,
  duration,
  start,
  startTime,
  storedAs,
  spatial,
}: SegmentSummary): string[][] {
  const names = channels
    .slice(0, MAX_LISTED)
    .map(({ name, unit }) => [name, unit && `(${unit})`].filter(Boolean).join(" "));
  const rows = [
    [
      "channels",
      `${channels.length}${names.some(Boolean) ? `: ${names.map((name) => name || "unnamed").join(", ")}` : ""}`,
    ],
    [spatial ? "pixels" : "samples", `${shape.join(" x ")}${complex ? ", complex" : ""}`],
    ["sample rate", sampleRate === undefined ? (spatial ? "" : "unknown") : `${rounded(sampleRate)} Hz`],
    ["duration", duration === undefined ? "" : `${rounded(duration)} s`],
    ["start", start ?? (startTime === 0 ? "" : `${rounded(startTime)} s`)],
    ["stored as", storedAs ?? ""],
  ];
  return rows.filter(([, value]) => value !== "");
}

function describe(summary: Summary): string {
  switch (summary.kind) {
    case "signal": {
      const { segments } = summary;
      if (segments.length === 1) return columns(segmentRows(segments[0]), "  ");
      const listed = segments
        .slice(0, MAX_LISTED)
        .map((segment, i) => `segment ${i + 1} of ${segments.length}\n${columns(segmentRows(segment), "  ")}`);
      return listed.join("") + (segments.length > MAX_LISTED ? "For the rest, add --json.\n" : "");
    }
    case "arrays": {
      const { method, sampleRate, arrays } = summary;
      const rows = arrays.map(({ name, shape, complex }) => [
        name,
        `${shape.join(" x ") || "a number"}${complex ? ", complex" : ""}`,
      ]);
      return columns(
        [
          ...(method ? [["made by", method]] : []),
          ...(sampleRate ? [["sample rate", `${rounded(sampleRate)} Hz`]] : []),
          ...rows,
        ],
        "  ",
      );
    }
    case "table":
      return `  a table of ${summary.rows} rows: ${summary.columns.map(({ name, unit }) => (unit ? `${name} (${unit})` : name)).join(", ")}\n`;
    case "design":
      return describeValue(summary.design);
    case "json":
      return describeValue(summary.value as object);
  }
}

export function addInfo(program: Command, session: Session): void {
  const command = program
    .command("info")
    .description("describe a file")
    .argument("<file>")
    .option("--json", "print the description as JSON");
  if (!session.args.includes("info")) return;
  const reading = addParamFlags(command, nodeNamed(session, "read"), {
    heading: "Reading:",
    omit: ["path"],
    prefix: "input",
  });
  settleSwitches(command, session.args);
  command.action(async (path: string, { json }: { json?: boolean }) => {
    const { readPath } = await import("@subband/nodes");
    const onWarning = (message: string): void => void process.stderr.write(`warning: ${printable(message)}\n`);
    const { format, contents } = await readPath(path, { ...reading, onWarning });
    const summary = await summarize(contents);
    process.stdout.write(json ? toJson({ format, ...summary }) : printable(`${path}: ${format}\n${describe(summary)}`));
  });
}
