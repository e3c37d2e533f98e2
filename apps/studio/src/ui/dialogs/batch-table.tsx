import type { ReactNode } from "react";
import { formatNumber } from "@subband/nodes/draw";
import { tallyOf, type BatchEnd } from "../state/batch.js";

const show = (value: number | string | boolean = ""): string =>
  typeof value === "number" ? formatNumber(value, 6) : String(value);

/** Every file's status and results, those that failed first. */
export function BatchTable({ end }: { end: BatchEnd }): ReactNode {
  const { rows, columns, total, summary } = end;
  return (
    <>
      <p role="status">
        {tallyOf(end)}.{" "}
        <span className="faint">
          {rows.length < total ? `The first ${rows.length} are shown, and all are in` : "The table is in"} {summary}
        </span>
      </p>
      <div className="batch-table" tabIndex={0}>
        <table aria-label="Results by file">
          <thead>
            <tr>
              {["file", "status", ...columns, "message"].map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ file, status, results, error, warnings }) => (
              <tr key={file} className={status === "failed" ? "failed" : undefined}>
                <td>{file}</td>
                <td>{status}</td>
                {error === undefined && columns.map((name) => <td key={name}>{show(results[name])}</td>)}
                <td colSpan={error === undefined ? 1 : columns.length + 1}>{error ?? warnings.join("; ")}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
