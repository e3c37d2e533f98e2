import { BaseEdge, getBezierPath, type EdgeProps } from "@xyflow/react";
import { memo, type ReactNode } from "react";
import { typeAt } from "../edits/ports.js";
import { currentPorts, lookup } from "../state/lookup.js";
import { useRuns } from "../state/runs.js";
import type { WireEdge } from "./elements.js";

/** Coloured by type, and labelled with its rate and shape. */
export const Wire = memo(function Wire(props: EdgeProps<WireEdge>): ReactNode {
  const { data } = props;
  const summary = useRuns((runs) => data && lookup(data.reference, runs));
  const [path, x, y] = getBezierPath(props);
  const lines = summary?.label.split(" · ") ?? [];
  return (
    <g className={`wire type-${data ? typeAt(currentPorts(), data.from, summary) : "any"}`}>
      <BaseEdge path={path} />
      {lines.map((line, i) => (
        <text key={i} x={x} y={y - 5 + 17 * i - (i > 1 ? 5 : 0)}>
          {line}
        </text>
      ))}
    </g>
  );
});
