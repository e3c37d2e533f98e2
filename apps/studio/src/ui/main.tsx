import "@xyflow/react/dist/base.css";
import "./styles/theme.css";
import "./styles/frame.css";
import "./styles/canvas.css";
import "./styles/forms.css";
import "./styles/viewer.css";
import "./styles/dialogs.css";
import "./styles/batch.css";
import { ReactFlowProvider } from "@xyflow/react";
import { createRoot } from "react-dom/client";
import { App } from "./app.js";
import { guardUnsavedWork, openPath } from "./commands/files.js";
import { listenForInput } from "./commands/input.js";
import { call } from "./host-client.js";
import { followEdits } from "./state/runs.js";
import { setSession } from "./state/session.js";
import { attempt, useWorkspace } from "./state/workspace.js";

const root = createRoot(document.getElementById("root") as HTMLElement);

try {
  const session = await call("session", {});
  setSession(session);
  followEdits();
  guardUnsavedWork();
  listenForInput();
  const { initial } = session;
  if (initial !== undefined) await attempt(() => openPath(initial));
  // The start screen is where unsaved work on that graph is offered.
  const showsStart = initial === undefined || (await call("start", {})).recoveries.some(({ path }) => path === initial);
  useWorkspace.setState({ showsStart });
  root.render(
    <ReactFlowProvider>
      <App />
    </ReactFlowProvider>,
  );
} catch (error) {
  root.render(<p className="empty">{(error as Error).message}</p>);
}
