import type { GraphNode } from "@subband/graph-runtime/graph";
import type { ReactNode } from "react";
import { previewSize } from "../edits/arrange.js";
import { catalogue, fileNameOf } from "../state/session.js";
import { Drawing } from "../viewer/drawing.js";
import { plotSettings, referencesShownFor, useSources } from "../viewer/sources.js";
import { usePlot } from "../viewer/use-plot.js";

/** A thumbnail of a node's main result, or all of a plot node's plot. */
export function Preview({ name, node }: { name: string; node: GraphNode }): ReactNode {
  const isPlot = node.type === "plot";
  const isExporter = catalogue.get(node.type)?.group === "exporters";
  const sources = useSources(isExporter ? [] : referencesShownFor(name, node));
  const first = sources.at(0)?.summary;
  const drawn = first && first.views.length > 0 && (isPlot || !first.brief);
  const size = previewSize(node.type);
  const { plot, error } = usePlot(
    drawn ? sources : [],
    { ...size, ...(isPlot && plotSettings(node)), title: undefined },
    "background",
  );
  if (error) return <span className="failed">{error}</span>;
  if (isExporter)
    return <span className="clipped">{typeof node.params?.path === "string" && fileNameOf(node.params.path)}</span>;
  if (!drawn) return <output>{first?.label}</output>;
  return plot && <Drawing plot={plot} {...size} bare={!isPlot} />;
}
