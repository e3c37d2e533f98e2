import { own, type GraphNode, type NodeDescription } from "@subband/graph-runtime/graph";
import type { ReactNode } from "react";
import { setParam } from "../edits/nodes.js";
import { edit } from "../state/document.js";
import { parseNumber, textOf } from "./number-field.js";
import { TextInput } from "./text-input.js";

const PER_BAND = ["gains", "weights"];

const listOf = (node: GraphNode, definition: NodeDescription, key: string): unknown =>
  own(node.params, key) ?? own(definition.params, key)?.default;

/** The parameters that the table of bands takes over: `edges` in pairs, with a gain and a weight for each pair. */
export function bandParams(node: GraphNode, definition: NodeDescription): string[] {
  const edges = listOf(node, definition, "edges");
  if (!own(definition.params, "gains") || !Array.isArray(edges) || edges.length % 2 !== 0) return [];
  const keys = ["edges", ...PER_BAND.filter((key) => own(definition.params, key))];
  const fits = (key: string): boolean => {
    const list = listOf(node, definition, key);
    return (
      !own(node.inputs, key) &&
      (key === "edges" ||
        (list === undefined && key !== "gains") ||
        (Array.isArray(list) && list.length === edges.length / 2))
    );
  };
  return keys.every(fits) ? keys : [];
}

export function BandsField({
  name,
  node,
  definition,
}: {
  name: string;
  node: GraphNode;
  definition: NodeDescription;
}): ReactNode {
  const columns = bandParams(node, definition).slice(1);
  const edges = listOf(node, definition, "edges") as number[];
  const rows = Array.from({ length: edges.length / 2 }, (_, band) => [
    edges[2 * band],
    edges[2 * band + 1],
    ...columns.map((key) => (listOf(node, definition, key) as number[] | undefined)?.[band] ?? 1),
  ]);
  const store = (next: unknown[][]): void =>
    edit((patch) => {
      setParam(
        patch,
        name,
        "edges",
        next.flatMap((row) => row.slice(0, 2)),
      );
      columns.forEach((key, i) => {
        const values = next.map((row) => row[i + 2]);
        setParam(patch, name, key, key === "weights" && values.every((weight) => weight === 1) ? undefined : values);
      });
    });
  const split = (): void => {
    const [from, to, gain, ...rest] = rows[rows.length - 1];
    const at = (fraction: number): number => Number((from + fraction * (to - from)).toPrecision(3));
    store([...rows.slice(0, -1), [from, at(0.45), gain, ...rest], [at(0.55), to, gain === 0 ? 1 : 0, ...rest]]);
  };
  const headings = ["from", "to", ...columns.map((key) => key.slice(0, -1))];
  return (
    <table className="bands">
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
          <th>
            <button aria-label="Add a band" title="Split the last band" onClick={split}>
              +
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row, band) => (
          <tr key={band}>
            {row.map((value, i) => (
              <td key={i}>
                <TextInput
                  label={`Band ${band + 1} ${headings[i]}`}
                  value={textOf(value)}
                  commit={(text) =>
                    store(
                      rows.map((old, at) => (at === band ? (old as unknown[]).with(i, parseNumber(text) ?? 0) : old)),
                    )
                  }
                />
              </td>
            ))}
            <td>
              <button
                aria-label={`Remove band ${band + 1}`}
                disabled={rows.length === 1}
                onClick={() => store(rows.toSpliced(band, 1))}
              >
                ×
              </button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
