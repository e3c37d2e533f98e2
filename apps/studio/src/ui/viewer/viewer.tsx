import { own, splitReference } from "@subband/graph-runtime/graph";
import { useRef, useState, type ReactNode } from "react";
import type { Patch } from "../edits/patch.js";
import { designsOf } from "../edits/wires.js";
import { useDocument } from "../state/document.js";
import { currentPorts, useFaults } from "../state/lookup.js";
import { useRuns } from "../state/runs.js";
import { catalogue } from "../state/session.js";
import { AdviceView } from "./advice-view.js";
import { Pane } from "./pane.js";
import { plotSettings, referencesShownFor, useSources } from "./sources.js";

/** The nodes and wires that the viewer is on. */
interface Subject {
  nodes: string[];
  wires: string[];
}

/** With nothing selected: the first plot, or else the last node. */
function fallback({ nodes }: Patch): Subject {
  const names = Object.keys(nodes);
  return { nodes: [names.find((name) => nodes[name].type === "plot") ?? names.at(-1) ?? []].flat(), wires: [] };
}

/** For a design or the node that runs it: both, to be seen side by side. */
function pairOf(patch: Patch, name: string): { design: string; user: string } | undefined {
  const runsDesign = (user: string): boolean =>
    own(patch.nodes[user].inputs, "in") !== undefined && !patch.nodes[user].bypass;
  const design = designsOf(patch, name).at(0);
  if (design !== undefined && runsDesign(name)) return { design, user: name };
  const user = Object.keys(patch.nodes).find((other) => runsDesign(other) && designsOf(patch, other).includes(name));
  return user === undefined ? undefined : { design: name, user };
}

/** Shows the selection. Several selected nodes overlay; a filter is shown with its design, and before and after. */
export function Viewer(): ReactNode {
  const { patch, selection, selectedWires } = useDocument();
  const [pinned, setPinned] = useState<Subject>();
  const [output, setOutput] = useState<string>();
  const [showsInput, setShowsInput] = useState(true);
  const isRunning = useRuns((runs) => runs.phase === "running");
  const last = useRef<Subject>(undefined);
  const existing = ({ nodes, wires }: Subject): Subject => ({
    nodes: nodes.filter((name) => own(patch.nodes, name)),
    wires: wires.filter((reference) => own(patch.nodes, splitReference(reference)[0])),
  });
  const wires = selectedWires
    .map(splitReference)
    .flatMap(([node, input = ""]) => own(own(patch.nodes, node)?.inputs, input) ?? []);
  const candidates = [pinned, { nodes: selection, wires: selection.length > 0 ? [] : wires }, last.current].flatMap(
    (subject) => (subject ? existing(subject) : []),
  );
  last.current = candidates.find(({ nodes, wires: shown }) => nodes.length + shown.length > 0);
  const subject = last.current ?? fallback(patch);

  const single = subject.nodes.length === 1 ? subject.nodes[0] : undefined;
  const isAdviser = useSources(single === undefined ? [] : [single]).at(0)?.summary.advice !== undefined;
  const pair = single === undefined || isAdviser ? undefined : pairOf(patch, single);
  const name = pair?.user ?? single;
  const node = name === undefined ? undefined : patch.nodes[name];
  const mainResult = useSources(name === undefined ? [] : [name]).at(0)?.summary;
  const outputs =
    name === undefined || node?.type === "plot"
      ? []
      : [
          ...new Set([
            ...(currentPorts()
              .get(name)
              ?.outputs.map((port) => port.name) ?? []),
            ...Object.keys(mainResult?.arrays ?? {}),
          ]),
        ];
  const picked = outputs.find((port) => port === output);
  const references = [
    ...subject.wires,
    ...(name === undefined ? subject.nodes.slice(0, 8) : [name]).flatMap((one) =>
      picked ? [`${one}.${picked}`] : referencesShownFor(one, patch.nodes[one]),
    ),
  ];
  const results = useSources(references);
  const before = useSources(node && results[0]?.label === name ? [own(node.inputs, "in") ?? []].flat() : []).at(0);
  const comparable =
    before !== undefined &&
    before.summary.rows === results[0].summary.rows &&
    before.summary.views[0] === results[0].summary.views[0] &&
    before.summary.type === "signal";
  const sources = comparable && showsInput ? [before, ...results] : results;
  const designer = useSources(pair ? [pair.design] : []);
  const winner = useSources(pair && designer.at(0)?.summary.advice ? [`${pair.design}.design`] : []);
  const designs = winner.length > 0 ? winner : designer;
  const fault = [...useFaults(pair?.design ?? ""), ...useFaults(name ?? "")].at(0);

  const tools = (
    <>
      {outputs.length > 1 && (
        <select aria-label="Output" value={picked ?? outputs[0]} onChange={(event) => setOutput(event.target.value)}>
          {outputs.map((port) => (
            <option key={port}>{port}</option>
          ))}
        </select>
      )}
      {comparable && (
        <button aria-pressed={showsInput} title="Overlay this node's input" onClick={() => setShowsInput(!showsInput)}>
          Input
        </button>
      )}
      <button
        aria-pressed={pinned !== undefined}
        title="Keep showing this, whatever is selected"
        onClick={() => setPinned(pinned ? undefined : subject)}
      >
        Pin
      </button>
    </>
  );
  const advice = results.at(0)?.summary.advice;
  if (advice && name !== undefined && isAdviser)
    return (
      <AdviceView key={name} name={name} advice={advice}>
        {tools}
      </AdviceView>
    );
  const isDesignNode = catalogue.get(node?.type ?? "")?.group === "designs";
  const preset =
    node?.type === "plot"
      ? plotSettings(node)
      : designs[0]?.summary.type === "fir" || designs[0]?.summary.type === "iir"
        ? { view: "spectrum" as const }
        : {};
  const absence = fault
    ? `${fault.node ?? ""}: ${fault.message}`
    : isRunning
      ? "Running…"
      : references.length === 0 && !node
        ? "Select a node or a wire to see its value."
        : "No result yet: an input is missing or has failed.";
  return (
    <div className="viewer">
      {designs.length > 0 && <Pane role="Design" sources={designs} design={pair?.design} />}
      {sources.length > 0 ? (
        <Pane role="Result" sources={sources} preset={preset} design={isDesignNode ? name : undefined}>
          {tools}
        </Pane>
      ) : (
        <section className="pane" aria-label="Result">
          {pinned && (
            <header>
              <span className="spacer" />
              {tools}
            </header>
          )}
          <div className="pane-body">
            <p className={fault ? "empty failed" : "empty"}>{absence}</p>
          </div>
        </section>
      )}
    </div>
  );
}
