import type { ReactFlowInstance } from "@xyflow/react";
import type { Point } from "../edits/patch.js";

/** The canvas, for commands that come from outside it. It is set while the canvas is on screen. */
export const viewPort: {
  flow?: Pick<ReactFlowInstance, "fitView" | "screenToFlowPosition" | "flowToScreenPosition" | "getZoom">;
  element?: HTMLElement | null;
} = {};

export const FIT_ALL = { padding: "18px", maxZoom: 1 } as const;

/** A little left of the middle of what is in view. */
export function middleOfView(): Point {
  const box = viewPort.element?.getBoundingClientRect();
  return (
    (box && viewPort.flow?.screenToFlowPosition({ x: box.x + box.width / 3, y: box.y + box.height / 4 })) ?? {
      x: 0,
      y: 0,
    }
  );
}

/** Once the edit in hand has been drawn. */
function soon(action: () => void): void {
  requestAnimationFrame(() => requestAnimationFrame(action));
}

export function fitView(): void {
  soon(() => void viewPort.flow?.fitView(FIT_ALL));
}

/** Moves the view only if a selected node is not wholly in it. */
export function revealSelection(ids: string[]): void {
  soon(() => {
    const view = viewPort.element?.getBoundingClientRect();
    const cards = [...(viewPort.element?.querySelectorAll(".react-flow__node.selected") ?? [])].map((card) =>
      card.getBoundingClientRect(),
    );
    if (
      !view ||
      cards.every(
        (card) =>
          card.left >= view.left && card.right <= view.right && card.top >= view.top && card.bottom <= view.bottom,
      )
    )
      return;
    const few = (viewPort.element?.querySelectorAll(".react-flow__node").length ?? 0) <= 12;
    void viewPort.flow?.fitView(
      few ? FIT_ALL : { nodes: ids.map((id) => ({ id })), maxZoom: Math.max(0.7, viewPort.flow.getZoom()) },
    );
  });
}
