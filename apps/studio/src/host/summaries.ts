import type { Design, Table, Transform } from "@subband/core";
import { arraysOf, tapsOf } from "@subband/core/internal";
import { bandOf, segmentsOf, typeOf, type Value } from "@subband/graph-runtime/graph";
import { formatNumber } from "@subband/nodes/draw";
import { adviceOf, asRecording, CHOICES_DRAWN, viewsOf, type AdviceTable, type Recording } from "@subband/nodes/plot";
import type { AdviceSummary, Summary } from "../protocol.js";

const MAX_LISTED_ARRAYS = 40;

function hertz(rate: number): string {
  return rate >= 1e6
    ? `${formatNumber(rate / 1e6, 5)} MHz`
    : rate >= 1e3
      ? `${formatNumber(rate / 1e3, 5)} kHz`
      : `${formatNumber(rate, 5)} Hz`;
}

function describeRecording({ segments }: Recording): Partial<Summary> {
  if (segments.length === 0) return { label: "empty" };
  const { sampleRate, channels, rowShape, complex, spatial } = segments[0].info;
  const length = segments.reduce((sum, { rows }) => sum + (rows.at(0)?.re.length ?? 0), 0);
  const shape = [...(channels.length > 1 ? [channels.length] : []), ...rowShape, length].join(" × ");
  const parts = [
    sampleRate && hertz(sampleRate),
    `${shape}${complex ? " complex" : ""}`,
    segments.length > 1 && `${segments.length} segments`,
  ];
  return {
    label: parts.filter(Boolean).join(" · "),
    sampleRate,
    rows: segments[0].rows.length,
    playable: sampleRate !== undefined && rowShape.length === 0 && !spatial,
  };
}

function describeDesign(design: Design): string {
  if (design.kind === "fir") return `${tapsOf("taps", design).shape.join(" × ")} taps`;
  if (design.kind === "iir") return `${design.sos.length} section${design.sos.length === 1 ? "" : "s"}`;
  return design.kind === "bank" ? `${design.analysis.length} bands` : `${design.trees.length} trees`;
}

function describeAdvice(id: string, { columns, advice }: AdviceTable): AdviceSummary {
  return {
    ...advice,
    headings: columns.map(({ name, unit }) => (unit ? `${name} (${unit})` : name)),
    choices: advice.choices.map(({ design, ...choice }, row) => ({
      ...choice,
      summary: summarise(`${id} ${row}`, design),
      cells: columns.map(({ values }) => String(values[row])),
      drawn: row < CHOICES_DRAWN,
    })),
  };
}

/** One named array of a transform, as a wire from `node.name` would carry it; or the design in one row of an adviser's table. */
export function partOf(value: Value, name: string): Value {
  const advice = adviceOf(value);
  if (advice) return advice.choices[Number(name)].design;
  const bands = segmentsOf(value as Transform).map((part) => bandOf(part, name));
  return bands.length === 1 ? bands[0] : bands;
}

export function summarise(id: string, value: Value): Summary {
  const recording = asRecording(value);
  const type = recording ? "signal" : typeOf(value);
  const summary: Summary = { id, type, label: "", views: viewsOf(value) };
  if (recording) return { ...summary, ...describeRecording(recording) };
  switch (type) {
    case "fir":
    case "iir":
    case "bank":
    case "trees":
      return { ...summary, label: describeDesign(value as Design) };
    case "transform": {
      const names = arraysOf(segmentsOf(value as Transform)[0]).map(([name]) => name);
      const arrays = names
        .slice(0, MAX_LISTED_ARRAYS)
        .map((name): [string, Summary] => [name, summarise(`${id} ${name}`, partOf(value, name))]);
      return {
        ...summary,
        label: `${names.length} array${names.length === 1 ? "" : "s"}`,
        arrays: Object.fromEntries(arrays),
      };
    }
    case "table": {
      const { columns } = value as Table;
      const rows = columns.at(0)?.values.length ?? 0;
      if (adviceOf(value))
        return { ...summary, label: `${rows} to choose from`, advice: describeAdvice(id, value as AdviceTable) };
      return { ...summary, label: `${rows} row${rows === 1 ? "" : "s"}`, brief: rows <= 24 && columns.length > 3 };
    }
    case "number":
      return { ...summary, label: formatNumber(value as number, 6), brief: true };
    case "list": {
      const list = value as number[];
      return {
        ...summary,
        label: list.length <= 3 ? list.map((item) => formatNumber(item)).join(", ") : `${list.length} values`,
      };
    }
    default:
      return { ...summary, label: typeof value === "object" && value !== null ? "" : String(value).slice(0, 24) };
  }
}
