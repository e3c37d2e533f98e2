import { describeTypes, own, type GraphNode } from "@subband/graph-runtime/graph";
import type { ReactNode } from "react";
import { MENUS, type CommandId, type MenuItem } from "../../menus.js";
import { perform, showKeys } from "../commands/commands.js";
import { nameProblem, rename } from "../edits/nodes.js";
import { bodyOf, keysOf } from "../edits/patch.js";
import { designsOf } from "../edits/wires.js";
import { ParamForm } from "../fields/param-form.js";
import { TextInput } from "../fields/text-input.js";
import { WireSelect } from "../fields/wire-select.js";
import { edit, fullName, useDocument } from "../state/document.js";
import { currentPorts } from "../state/lookup.js";
import { useRuns } from "../state/runs.js";
import { catalogue } from "../state/session.js";
import { notify } from "../state/workspace.js";

function Commands({ ids }: { ids: CommandId[] }): ReactNode {
  const items = ids.flatMap((id) =>
    Object.values<readonly MenuItem[]>(MENUS)
      .flat()
      .filter((item) => item.id === id),
  );
  return (
    <div className="list">
      {items.map(({ id, label, keys }) => (
        <button key={id} onClick={() => perform(id as CommandId)}>
          {label}
          <kbd>{showKeys(keys)}</kbd>
        </button>
      ))}
    </div>
  );
}

function NodeSection({ name, node, isMain }: { name: string; node: GraphNode; isMain: boolean }): ReactNode {
  const definition = catalogue.get(node.type);
  const warnings = useRuns((runs) => own(runs.nodes, fullName(name))?.warnings);
  const inputs =
    currentPorts()
      .get(name)
      ?.inputs.filter((port) => !own(definition?.params, port.name)) ?? [];
  const setName = (next: string): void => {
    const problem = nameProblem(useDocument.getState().patch, next);
    if (problem) notify(problem, true);
    else edit((patch) => (rename(patch, name, next), [next]));
  };
  return (
    <section>
      <header>
        {isMain ? <TextInput label="Name" value={name} commit={setName} /> : <h3>{name}</h3>}
        <p className="faint">
          {name !== node.type && <b>{node.type}</b>}{" "}
          {definition?.doc ??
            "This type is not installed here. The node is kept as it is; start the studio with its --plugin to run it."}
        </p>
      </header>
      {warnings?.map((warning) => (
        <p key={warning} className="warning">
          {warning}
        </p>
      ))}
      {definition ? (
        <ParamForm name={name} node={node} definition={definition} />
      ) : (
        <pre>{JSON.stringify(node.params, null, 1)}</pre>
      )}
      {bodyOf(node) && <Commands ids={["enterSubgraph"]} />}
      {isMain && inputs.length > 0 && <h4>Inputs</h4>}
      {isMain &&
        inputs.map(({ name: port, types }) => (
          <div key={port} className="field">
            <div className="field-name" title={`Takes ${describeTypes(types)}`}>
              {port}
            </div>
            <div className="control">
              <WireSelect to={{ node: name, port }} />
            </div>
          </div>
        ))}
    </section>
  );
}

function Content(): ReactNode {
  const { graph, patch, selection } = useDocument();
  if (selection.length === 0) {
    const { title, description } = graph.layout ?? {};
    return (
      <section>
        <h3>{typeof title === "string" ? title : "Nothing is selected"}</h3>
        {typeof description === "string" && <p>{description}</p>}
        <p className="faint">
          Drag from a port to make a wire, and drop it on empty canvas to add a node that fits. Drag the canvas to
          select; hold Space, or use the right button, to move it.
        </p>
        <Commands ids={["addNode", "addFile", "commands", "arrange", "fit", "write"]} />
      </section>
    );
  }
  if (selection.length > 1) {
    return (
      <section>
        <h3>{selection.length} selected</h3>
        <Commands ids={["group", "makeSubgraph", "bypass", "duplicate", "delete"]} />
      </section>
    );
  }
  const [name] = selection;
  const [note, group] = [keysOf(selection, "note").at(0), keysOf(selection, "group").at(0)];
  if (note !== undefined) {
    const commit = (text: string): void => edit((draft) => void (draft.notes[note] = { ...draft.notes[note], text }));
    return (
      <section key={name} className="field">
        <h3>Note</h3>
        <div className="control wide">
          <TextInput label="Text" rows={8} value={patch.notes[note].text} commit={commit} />
        </div>
      </section>
    );
  }
  if (group !== undefined) {
    const commit = (title: string): void =>
      edit((draft) => void (draft.groups[group] = { ...draft.groups[group], title }));
    return (
      <section key={name} className="field">
        <h3>Group</h3>
        <div className="control wide">
          <TextInput label="Title" value={patch.groups[group].title} commit={commit} />
        </div>
      </section>
    );
  }
  // A filter's design is edited beside it.
  return [...new Set([name, ...designsOf(patch, name)])].map((one) => (
    <NodeSection key={one} name={one} node={patch.nodes[one]} isMain={one === name} />
  ));
}

export function Inspector(): ReactNode {
  return (
    <aside className="inspector" aria-label="Inspector">
      <Content />
    </aside>
  );
}
