// The batch that runs on a folder. It goes on while its dialog is closed.
import { create } from "zustand";
import type { BatchEvent, BatchRequest } from "../../protocol.js";
import { runBatch } from "../host-client.js";
import { useDocument } from "./document.js";
import { notify, useWorkspace } from "./workspace.js";

export type BatchEnd = Extract<BatchEvent, { type: "end" }>;

interface BatchState extends Pick<BatchRequest, "pattern" | "outDir"> {
  folder?: string;
  /** Set while it runs. */
  running?: { stop: AbortController; finished: number; total?: number };
  warnings: string[];
  problem?: string;
  end?: BatchEnd;
}

export const useBatch = create<BatchState>(() => ({ pattern: "*", outDir: "results", warnings: [] }));

export const tallyOf = ({ total, reused, failed }: BatchEnd): string =>
  `${total - reused - failed} done, ${reused} up to date, ${failed} failed`;

export async function startBatch(folder: string, input?: string): Promise<void> {
  const { graph, path } = useDocument.getState();
  const { pattern, outDir } = useBatch.getState();
  const stop = new AbortController();
  const receive = (event: BatchEvent): void => {
    if (event.type === "progress") useBatch.setState({ running: { ...event, stop } });
    else if (event.type === "end") useBatch.setState({ end: event });
    else useBatch.setState(({ warnings }) => ({ warnings: [...warnings, event.message] }));
  };
  useBatch.setState({ running: { stop, finished: 0 }, warnings: [], problem: undefined, end: undefined });
  try {
    await runBatch({ graph, path, folder, pattern, outDir, input }, (events) => events.forEach(receive), stop.signal);
  } catch (error) {
    const stopped = "Stopped. Run it again to finish the rest.";
    useBatch.setState({ problem: stop.signal.aborted ? stopped : (error as Error).message });
  }
  useBatch.setState({ running: undefined });
  const { end, problem } = useBatch.getState();
  if (useWorkspace.getState().dialog === undefined)
    notify(`The folder's run has ended: ${end ? tallyOf(end) : (problem ?? "")}`, end?.failed !== 0);
}
