// Putting an adviser's choice into the graph.
import { acceptedTypes, own, splitReference, typeFits } from "@subband/graph-runtime/graph";
import type { Recipe } from "@subband/nodes/plot";
import type { AdviceSummary, ChoiceSummary } from "../../protocol.js";
import { catalogue } from "../state/session.js";
import { boundsOf, boxesOf, CARD_WIDTH, cardSize, COLUMN_GAP, freePlace, moveTo } from "./arrange.js";
import { setParam, setWire } from "./nodes.js";
import { freeName, type Patch, type Point } from "./patch.js";
import { designsOf, type Lookup } from "./wires.js";

const COLUMN = CARD_WIDTH + COLUMN_GAP;

/** How many columns the nodes that feed it take. */
const depthOf = ({ inputs = {} }: Recipe): number =>
  Math.max(0, ...Object.values(inputs).map((input) => 1 + depthOf(input)));

/** Adds the node at a free spot near `place`, and what feeds it to the left. Returns its name. */
function build(patch: Patch, { type, params, inputs = {} }: Recipe, place: Point, wanted = type): string {
  const spot = freePlace(patch, place, cardSize(type));
  const name = freeName(wanted, patch.nodes);
  const specs = catalogue.get(type)?.params;
  const isSet = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(own(specs, key)?.default);
  patch.nodes[name] = { type, params: Object.fromEntries(Object.entries(params).filter(isSet)) };
  moveTo(patch, name, spot);
  for (const [port, input] of Object.entries(inputs))
    setWire(patch, name, port, build(patch, input, { x: spot.x - COLUMN, y: spot.y + 24 }));
  return name;
}

/** The adviser's own input; or else the latest signal of the right rate that has been through no filter design. */
function signalAtHand(
  patch: Patch,
  adviser: string,
  { sampleRate }: AdviceSummary,
  lookup: Lookup,
): string | undefined {
  const isFiltered = (name: string, seen = new Set<string>()): boolean => {
    if (seen.has(name) || !own(patch.nodes, name)) return false;
    const source = own(patch.nodes[name].inputs, "in");
    return (
      designsOf(patch, name).length > 0 ||
      (source !== undefined && isFiltered(splitReference(source)[0], seen.add(name)))
    );
  };
  const fitting = Object.keys(patch.nodes).filter((name) => {
    const result = lookup(name);
    return result?.type === "signal" && (sampleRate === undefined || (result.sampleRate ?? sampleRate) === sampleRate);
  });
  return own(patch.nodes[adviser].inputs, "in") ?? fitting.findLast((name) => !isFiltered(name)) ?? fitting.at(-1);
}

/**
 * Adds the design's own node. It takes over the wires from the adviser's `design` output where its kind fits; if there
 * are none, new nodes apply it to the signal at hand. Returns the node to select.
 */
export function adopt(
  patch: Patch,
  adviser: string,
  advice: AdviceSummary,
  choice: ChoiceSummary,
  lookup: Lookup,
): string {
  const wires = Object.entries(patch.nodes).flatMap(([name, { inputs = {} }]) =>
    Object.keys(inputs).flatMap((port) => (inputs[port] === `${adviser}.design` ? [{ name, port }] : [])),
  );
  const taken = wires.filter(({ name, port }) => {
    const definition = catalogue.get(patch.nodes[name].type);
    return typeFits(choice.summary.type, (definition && acceptedTypes(definition, port)) ?? ["any"]);
  });
  const { x } = patch.places[adviser];
  const { y, height } = boundsOf([...boxesOf(patch).values()]);
  const below = y + height + 32;
  if (taken.length > 0) {
    const maker = build(patch, choice.maker, { x, y: below }, choice.label);
    const denoising = choice.steps.find(({ type }) => type === "denoise");
    for (const { name, port } of taken) {
      setWire(patch, name, port, maker);
      // A design of trees works only in its own transform.
      if (patch.nodes[name].type === "denoise" && denoising)
        setParam(patch, name, "transform", denoising.params.transform);
    }
    return maker;
  }
  let signal =
    wires.map(({ name }) => own(patch.nodes[name].inputs, "in")).find(Boolean) ??
    signalAtHand(patch, adviser, advice, lookup);
  let left = x + COLUMN * (Math.max(...choice.steps.map(depthOf)) - 1);
  let last = adviser;
  for (const step of choice.steps) {
    last = build(patch, step, { x: (left += COLUMN), y: below });
    setWire(patch, last, "in", signal);
    signal = last;
  }
  return last;
}
