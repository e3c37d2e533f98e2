import { layOutPlot, type Axis, type Frame, type Plot, type Range } from "@subband/nodes/draw";
import { useMemo, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import type { Size } from "../edits/arrange.js";
import type { Point } from "../edits/patch.js";
import { Drawing } from "./drawing.js";
import { readoutOf } from "./readout.js";

export interface Zoom {
  x?: Range;
  y?: Range;
}

interface PlotAreaProps extends Size {
  plot: Plot;
  zoom: Zoom;
  setZoom: (zoom: Zoom) => void;
  /** Drawn over the first panel. */
  overlay: (frame: Frame) => ReactNode;
}

/** Scales a range by `factor` about the fraction `pivot` of it, moves it by `shift` of its span, and keeps it in `limits`. */
function moved(
  { log }: Axis,
  range: Range,
  factor: number,
  pivot: number,
  shift: number,
  limits?: Range,
): Range | undefined {
  const [from, to] = log ? range.map(Math.log) : range;
  const span = (to - from) * factor;
  if (Math.abs(span) < 1e-12 * Math.abs(from)) return range;
  let start = from + pivot * (to - from - span) + shift * (to - from);
  if (limits) {
    const [low, high] = log ? limits.map(Math.log) : limits;
    if (Math.abs(span) >= Math.abs(high - low)) return undefined;
    start = Math.max(Math.min(low, high - span), Math.min(Math.max(low, high - span), start));
  }
  return log ? [Math.exp(start), Math.exp(start + span)] : [start, start + span];
}

/** A plot to zoom with the wheel, move by dragging, and read with the pointer. A click leaves a mark to measure from. */
export function PlotArea({ plot, width, height, zoom, setZoom, overlay }: PlotAreaProps): ReactNode {
  const { frames } = useMemo(() => layOutPlot(plot, width, height), [plot, width, height]);
  const [pointer, setPointer] = useState<Point>();
  const [mark, setMark] = useState<number>();
  const drag = useRef<{ last: Point; moved: boolean }>(undefined);
  const pointOf = ({
    clientX,
    clientY,
    currentTarget,
  }: Pick<PointerEvent, "clientX" | "clientY" | "currentTarget">): Point => {
    const box = currentTarget.getBoundingClientRect();
    return { x: clientX - box.x, y: clientY - box.y };
  };
  const frameAt = ({ y }: Point): Frame =>
    frames.find((frame) => y <= frame.top + frame.height) ?? frames[frames.length - 1];

  function change(at: Point, factor: number, by: Point, vertical: boolean): void {
    const { panel, left, top, width: across, height: down } = frameAt(at);
    const both = panel.square === true;
    const bounded = panel.raster !== undefined || both;
    const x = moved(panel.x, zoom.x ?? panel.x.range, factor, (at.x - left) / across, -by.x / across, panel.x.full);
    const y = moved(
      panel.y,
      zoom.y ?? panel.y.range,
      factor,
      1 - (at.y - top) / down,
      by.y / down,
      bounded ? panel.y.full : undefined,
    );
    setZoom({ x: vertical && !both ? zoom.x : x, y: both || vertical || (factor === 1 && zoom.y) ? y : zoom.y });
  }

  function onPointerMove(event: PointerEvent): void {
    const at = pointOf(event);
    setPointer(at);
    const by = drag.current && { x: at.x - drag.current.last.x, y: at.y - drag.current.last.y };
    if (!by || (!drag.current?.moved && Math.hypot(by.x, by.y) < 3)) return;
    drag.current = { last: at, moved: true };
    change(at, 1, by, false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const factor = { "+": 0.5, "=": 0.5, "-": 2 }[event.key] ?? 1;
    const step = Number(event.key === "ArrowLeft") - Number(event.key === "ArrowRight");
    if (event.key === "0") setZoom({});
    else if (factor !== 1 || step !== 0)
      change(
        { x: frames[0].left + frames[0].width / 2, y: frames[0].top + frames[0].height / 2 },
        factor,
        { x: (step * width) / 8, y: 0 },
        false,
      );
  }

  const hovered = pointer && frameAt(pointer);
  const inside =
    pointer &&
    hovered &&
    pointer.x >= hovered.left &&
    pointer.x <= hovered.left + hovered.width &&
    pointer.y >= hovered.top &&
    pointer.y <= hovered.top + hovered.height;
  const span = {
    top: frames[0].top,
    height: frames[frames.length - 1].top + frames[frames.length - 1].height - frames[0].top,
  };
  const markAt = mark === undefined ? -1 : frames[0].x.toPixel(mark);
  return (
    <div
      className="plot-area"
      role="group"
      aria-label="Plot. Plus and minus zoom, the arrows move it, and 0 shows all"
      tabIndex={0}
      onKeyDown={onKeyDown}
      onWheel={(event) =>
        change(
          pointOf(event),
          2 ** Math.max(-1, Math.min(1, (event.deltaY || event.deltaX) / 200)),
          { x: 0, y: 0 },
          event.shiftKey,
        )
      }
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { last: pointOf(event), moved: false };
      }}
      onPointerMove={onPointerMove}
      onPointerUp={(event) => {
        if (drag.current?.moved === false)
          setMark(mark === undefined ? frames[0].x.toValue(pointOf(event).x) : undefined);
        drag.current = undefined;
      }}
      onPointerLeave={() => setPointer(undefined)}
      onDoubleClick={() => setZoom({})}
    >
      <Drawing plot={plot} width={width} height={height} />
      {markAt >= frames[0].left && markAt <= frames[0].left + frames[0].width && (
        <div className="cursor marked" style={{ left: markAt, ...span }} />
      )}
      {inside && <div className="cursor" style={{ left: pointer.x, ...span }} />}
      {inside && (
        <output
          className="readout"
          style={{ top: frames[0].top + 3, right: width - frames[0].left - frames[0].width + 3 }}
        >
          {readoutOf(hovered, pointer, mark)}
        </output>
      )}
      {overlay(frames[0])}
    </div>
  );
}
