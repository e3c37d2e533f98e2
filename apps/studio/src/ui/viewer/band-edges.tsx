import { own } from "@subband/graph-runtime/graph";
import { formatNumber, type Frame } from "@subband/nodes/draw";
import type { KeyboardEvent, PointerEvent, ReactNode } from "react";
import { setParam } from "../edits/nodes.js";
import { edit, endGesture, useDocument } from "../state/document.js";
import { catalogue } from "../state/session.js";

/** Frequencies that are a distance, not a place. */
const WIDTHS = /width|transition/i;

/** A handle on the response plot for each of a design's frequencies. */
export function BandEdges({ design, frame }: { design: string; frame: Frame }): ReactNode {
  const node = useDocument(({ patch }) => own(patch.nodes, design));
  const specs = Object.entries(catalogue.get(node?.type ?? "")?.params ?? {});
  const nyquist = Number(node?.params?.sampleRate ?? 2) / 2;
  return specs.flatMap(([key, spec]) => {
    const given = own(node?.params, key) ?? spec.default;
    const values = [given].flat().filter((value) => typeof value === "number");
    if (spec.unit !== "frequency" || WIDTHS.test(key) || own(node?.inputs, key) || values.length > 24) return [];
    return values.map((value, i) => {
      const left = frame.x.toPixel(value);
      if (value <= 0 || value >= nyquist || left < frame.left || left > frame.left + frame.width) return null;
      const grain = frame.x.toValue(left + 1) - value;
      const set = (wanted: number): void => {
        // As many digits as a pixel gives, and never past a neighbour.
        const step = 10 ** Math.floor(Math.log10(grain));
        const rounded = Number((Math.round(wanted / step) * step).toPrecision(12));
        if (!(rounded > (values[i - 1] ?? 0) && rounded < (values[i + 1] ?? nyquist))) return;
        edit(
          (patch) => setParam(patch, design, key, Array.isArray(given) ? values.with(i, rounded) : rounded),
          `edge ${key} ${i}`,
        );
      };
      const onPointerMove = (event: PointerEvent<HTMLElement>): void => {
        if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
        event.stopPropagation();
        set(frame.x.toValue(event.clientX - (event.currentTarget.parentElement?.getBoundingClientRect().x ?? 0)));
      };
      const onKeyDown = (event: KeyboardEvent): void => {
        const step = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
        if (step === 0) return;
        event.stopPropagation();
        set(value + step * grain * (event.shiftKey ? 20 : 3));
      };
      return (
        <div
          key={`${key} ${i}`}
          className="band-edge"
          role="slider"
          tabIndex={0}
          aria-label={values.length > 1 ? `Drag ${key} ${i + 1}` : `Drag ${key}`}
          aria-valuenow={value}
          aria-valuemin={0}
          aria-valuemax={nyquist}
          style={{ left, top: frame.top, height: frame.height }}
          onPointerDown={(event) => {
            event.stopPropagation();
            event.currentTarget.setPointerCapture(event.pointerId);
          }}
          onPointerMove={onPointerMove}
          onPointerUp={endGesture}
          onKeyDown={onKeyDown}
          onKeyUp={endGesture}
        >
          <span style={{ bottom: 4 + 18 * (i % 2) }}>{formatNumber(value, 5)}</span>
        </div>
      );
    });
  });
}
