// Joining the results of a node that was called once per channel or segment.
import type { Data, Signal, Table, TableColumn, Transform } from "@subband/core";
import type { Value } from "../definition/ports.js";
import { asNdArray, isData, stackArrays } from "./rows.js";
import { infoOf, splitChannels, typeOf } from "./values.js";

function joinTables(tables: Table[], heading: string, labels: (string | number)[]): Table {
  const label = {
    name: heading,
    values: tables.flatMap((table, i) => Array.from(table.columns[0].values, () => labels[i])),
  };
  const columns = tables[0].columns.map((column, i): TableColumn => ({
    ...column,
    values: tables.flatMap((table) => [...table.columns[i].values]),
  }));
  return { kind: "table", columns: [label, ...columns] };
}

export function joinChannels(results: Value[], labels: (string | number)[]): Value {
  if (results.length === 1) return results[0];
  switch (typeOf(results[0])) {
    case "signal": {
      const lanes = (results as Signal[]).flatMap((signal) => splitChannels(signal));
      return { ...lanes[0], ...stackArrays(lanes), channels: lanes.map((lane) => lane.channels[0]) };
    }
    case "transform": {
      const lanes = results as Transform[];
      const arrays = Object.keys(lanes[0])
        .filter((name) => isData(lanes[0][name]))
        .map((name): [string, Data] => [name, stackArrays(lanes.map((lane) => asNdArray(lane[name] as Data)))]);
      const channels = lanes.map((lane) => infoOf(lane.source).channels[0]);
      return { ...lanes[0], ...Object.fromEntries(arrays), source: infoOf({ ...lanes[0].source, channels }) };
    }
    case "table":
      return joinTables(results as Table[], "channel", labels);
    default:
      return results;
  }
}

export function joinSegments(results: Value[]): Value {
  if (results.length === 1) return results[0];
  const type = typeOf(results[0]);
  if (type === "table") return joinTables(results as Table[], "segment", [...results.keys()]);
  return type === "signal" ? results.flat() : results;
}
