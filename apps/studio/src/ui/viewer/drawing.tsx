import { drawPlot, PLOT_THEMES, type Plot } from "@subband/nodes/draw";
import { memo, type ReactNode } from "react";
import { useWorkspace } from "../state/workspace.js";

const encoded = document.createElement("canvas");

function encodeImage(pixels: Uint8ClampedArray<ArrayBuffer>, width: number, height: number): string {
  Object.assign(encoded, { width, height })
    .getContext("2d", { willReadFrequently: true })
    ?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return encoded.toDataURL();
}

interface DrawingProps {
  plot: Plot;
  width: number;
  height: number;
  bare?: boolean;
}

/** The same SVG that the `plot` node writes to a file. The renderer escapes all text. */
export const Drawing = memo(function Drawing({ plot, ...size }: DrawingProps): ReactNode {
  const theme = PLOT_THEMES[useWorkspace((state) => state.theme)];
  const svg = drawPlot(plot, { ...size, theme, encodeImage });
  // As an image, a thumbnail is one element to hit-test and paint.
  if (size.bare)
    return <img className="drawing" alt="" draggable={false} src={`data:image/svg+xml,${encodeURIComponent(svg)}`} />;
  return <div className="drawing" data-view={plot.view} dangerouslySetInnerHTML={{ __html: svg }} />;
});
