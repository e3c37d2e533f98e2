import type { ReactNode } from "react";
import { perform } from "../commands/commands.js";
import { revealSelection } from "../commands/view-port.js";
import { bodyAt } from "../edits/patch.js";
import { goTo, useDocument } from "../state/document.js";
import { useRuns, type RunState } from "../state/runs.js";
import { session } from "../state/session.js";

function problemsOf({ faults, nodes }: RunState): { node?: string; message: string; kind: "failed" | "warning" }[] {
  return [
    ...faults.map((fault) => ({ ...fault, kind: "failed" as const })),
    ...Object.entries(nodes).flatMap(([node, { warnings }]) =>
      warnings.map((message) => ({ node, message, kind: "warning" as const })),
    ),
  ];
}

/** Goes as deep into subgraphs as they are stored in this document. */
function goToNode(fullName: string): void {
  const path = fullName.split("/");
  while (!bodyAt(useDocument.getState().graph, path.slice(0, -1))) path.pop();
  goTo(path.slice(0, -1), path.slice(-1));
  revealSelection(path.slice(-1));
}

export function Problems(): ReactNode {
  const problems = problemsOf(useRuns());
  return (
    <section className="problems list" aria-label="Problems">
      {problems.map(({ node, message, kind }, i) => (
        <button key={i} onClick={() => node && goToNode(node)}>
          <b className={kind}>{node ?? "graph"}</b>
          <span>{message}</span>
        </button>
      ))}
      {problems.length === 0 && <p className="faint">There are no problems.</p>}
    </section>
  );
}

const PHASES = {
  idle: "Up to date",
  running: "Running…",
  writing: "Writing files…",
  cancelled: "Cancelled. Edit, or press R, to run again.",
};

export function StatusBar(): ReactNode {
  const runs = useRuns();
  const count = (kind: string, noun: string): string | false => {
    const { length } = problemsOf(runs).filter((problem) => problem.kind === kind);
    return length > 0 && `${length} ${noun}${length === 1 ? "" : "s"}`;
  };
  const [errors, warnings] = [count("failed", "error"), count("warning", "warning")];
  return (
    <footer className="status-bar">
      <button className={errors ? "failed" : warnings ? "warning" : undefined} onClick={() => perform("problems")}>
        {[errors, warnings].filter(Boolean).join(", ") || "No problems"}
      </button>
      <span data-phase={runs.phase}>{PHASES[runs.phase]}</span>
      {runs.phase === "writing" && <button onClick={() => perform("cancel")}>Cancel</button>}
      <span className="spacer" />
      <span className="clipped" title="The project folder">
        {session.project}
      </span>
      <button onClick={() => perform("minimap")}>Minimap</button>
      <button onClick={() => perform("theme")}>Light / dark</button>
    </footer>
  );
}
