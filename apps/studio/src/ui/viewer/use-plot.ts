import type { Plot, PlotRequest } from "@subband/nodes/draw";
import { useEffect, useRef, useState } from "react";
import type { PlotCall } from "../../protocol.js";
import { call, ResultReplaced } from "../host-client.js";
import type { Source } from "./sources.js";

export const plotCall = (sources: Source[], request: PlotRequest): PlotCall => ({
  ...request,
  sources: sources.map(({ label, summary }) => ({ label, id: summary.id })),
});

/** Thumbnails wait this long, and then go one at a time, so that the viewer's plot comes first. */
const BACKGROUND_DELAY_MS = 120;
let background: Promise<unknown> = Promise.resolve();

/**
 * The host's plot of `sources`. One request is under way at a time, and then the newest is sent, so that a drag or
 * zoom builds no queue. The last plot stays until the next has come.
 */
export function usePlot(
  sources: Source[],
  request: PlotRequest,
  priority: "now" | "background",
): { plot?: Plot; error?: string } {
  const wanted = sources.length > 0 && request.width > 0 ? JSON.stringify(plotCall(sources, request)) : "";
  const [state, setState] = useState<{ plot?: Plot; error?: string }>({});
  const progress = useRef({ wanted, done: "", busy: false }).current;
  useEffect(() => {
    progress.wanted = wanted;
    const fetchNewest = async (): Promise<void> => {
      const asked = (progress.done = progress.wanted);
      try {
        setState(asked === "" ? {} : { plot: await call("plot", JSON.parse(asked) as PlotCall) });
      } catch (error) {
        if (!(error instanceof ResultReplaced)) setState({ error: (error as Error).message });
      }
    };
    const catchUp = async (): Promise<void> => {
      progress.busy = true;
      while (progress.done !== progress.wanted) {
        if (priority === "background") await new Promise((resolve) => setTimeout(resolve, BACKGROUND_DELAY_MS));
        await (priority === "now" ? fetchNewest() : (background = background.then(fetchNewest)));
      }
      progress.busy = false;
    };
    if (!progress.busy) void catchUp();
  }, [wanted, priority, progress]);
  return wanted === "" ? {} : state;
}
