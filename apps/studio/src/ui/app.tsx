import { useEffect, useState, type PointerEvent, type ReactNode } from "react";
import { Canvas } from "./canvas/canvas.js";
import { documentName } from "./commands/files.js";
import { Inspector } from "./panels/inspector.js";
import { Palette } from "./panels/palette.js";
import { Problems, StatusBar } from "./panels/problems.js";
import { StartScreen } from "./panels/start-screen.js";
import { Toolbar } from "./panels/toolbar.js";
import { isUnsaved, useDocument } from "./state/document.js";
import { useWorkspace } from "./state/workspace.js";
import { Viewer } from "./viewer/viewer.js";

/** The canvas over the viewer, with a divider to drag. */
function WorkArea(): ReactNode {
  const [share, setShare] = useState(0.43);
  const setWithin = (wanted: number): void => setShare(Math.max(0.2, Math.min(0.8, wanted)));
  const drag = ({ currentTarget, pointerId, clientY }: PointerEvent<HTMLElement>): void => {
    const area = currentTarget.parentElement?.getBoundingClientRect();
    if (area && currentTarget.hasPointerCapture(pointerId)) setWithin((area.bottom - clientY) / area.height);
  };
  return (
    <main style={{ gridTemplateRows: `minmax(0, ${1 - share}fr) 5px minmax(0, ${share}fr)` }}>
      <Canvas />
      <div
        className="divider"
        role="separator"
        aria-label="Height of the viewer"
        aria-valuenow={Math.round(100 * share)}
        tabIndex={0}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={drag}
        onKeyDown={({ key }) => setWithin(share + 0.05 * (Number(key === "ArrowUp") - Number(key === "ArrowDown")))}
      />
      <Viewer />
    </main>
  );
}

function Overlays(): ReactNode {
  const { dialog, notice, showsStart, showsProblems } = useWorkspace();
  return (
    <>
      {showsStart && <StartScreen />}
      {showsProblems && <Problems />}
      {notice && (
        <div className={notice.isError ? "notice failed" : "notice"} role={notice.isError ? "alert" : "status"}>
          {notice.text}
        </div>
      )}
      {dialog}
    </>
  );
}

export function App(): ReactNode {
  const theme = useWorkspace((state) => state.theme);
  const showsStart = useWorkspace((state) => state.showsStart);
  const title = useDocument((state) => `${documentName(state.path)}${isUnsaved(state) ? " •" : ""} – Subband`);
  useEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  useEffect(() => void (document.title = title), [title]);
  return (
    <>
      <Toolbar />
      <div className="workbench" inert={showsStart}>
        <Palette />
        <WorkArea />
        <Inspector />
      </div>
      <StatusBar />
      <Overlays />
    </>
  );
}
