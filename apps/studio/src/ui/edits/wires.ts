// Making wires, and what follows from one.
import { own, splitReference, type ValueType } from "@subband/graph-runtime/graph";
import type { Summary } from "../../protocol.js";
import { catalogue } from "../state/session.js";
import { boxesOf, CARD_WIDTH, cardSize, COLUMN_GAP, freePlace, moveTo } from "./arrange.js";
import { addNode, setParam, setWire } from "./nodes.js";
import type { Patch, Point } from "./patch.js";
import { inputFor, isUpstream, outputFor, portsByNode, referenceTo, type End } from "./ports.js";

/** The last result on a wire from this reference. */
export type Lookup = (reference: string) => Summary | undefined;

/** The design that a new filter node starts with. */
const FIRST_DESIGN = { type: "window-fir", params: { length: 101 }, name: "lowpass" };

/** The rate at which a node runs its design. A node that has not run yet is taken to keep its input's rate. */
function runRate(patch: Patch, name: string, lookup: Lookup): number | undefined {
  const { type, params, inputs } = patch.nodes[name];
  let reference = own(inputs, "in");
  for (const seen = new Set<string>(); reference !== undefined && !lookup(reference) && !seen.has(reference);) {
    seen.add(reference);
    reference = own(own(patch.nodes, splitReference(reference)[0])?.inputs, "in");
  }
  const rate = reference === undefined ? undefined : lookup(reference)?.sampleRate;
  const specs = catalogue.get(type)?.params;
  const setting = (key: string): unknown => own(params, key) ?? own(specs, key)?.default;
  // A half-band structure that goes up doubles the rate, unless a factor is given.
  const up = typeof setting("up") === "number" ? (setting("up") as number) : setting("direction") === "up" ? 2 : 1;
  return rate && rate * up;
}

/** Gives a design the rate, and converts its frequencies. Those already in hertz stay, if they still fit. */
function setDesignRate(patch: Patch, name: string, rate: number): void {
  const { type, params, inputs } = patch.nodes[name];
  const specs = catalogue.get(type)?.params ?? {};
  const old = own(params, "sampleRate") as number | undefined;
  if (!own(specs, "sampleRate") || own(inputs, "sampleRate") !== undefined || old === rate) return;
  const frequencies = Object.entries(specs).flatMap(([key, spec]) => {
    const value = own(params, key) ?? spec.default;
    return spec.unit === "frequency" && [value].flat().every((item) => typeof item === "number")
      ? [{ key, value: value as number | number[] }]
      : [];
  });
  const isNyquist = (value: number): boolean => value === (old ?? 2) / 2;
  const stay =
    old !== undefined &&
    frequencies.flatMap(({ value }) => value).every((value) => Math.abs(value) < rate / 2 || isNyquist(value));
  const convert = (value: number): number =>
    isNyquist(value) ? rate / 2 : stay ? value : Number(((value * rate) / (old ?? 2)).toPrecision(12));
  for (const { key, value } of frequencies)
    setParam(patch, name, key, Array.isArray(value) ? value.map(convert) : convert(value));
  setParam(patch, name, "sampleRate", rate);
}

/** The nodes whose designs `name` uses. */
export function designsOf(patch: Patch, name: string): string[] {
  const { type, inputs = {} } = patch.nodes[name];
  const wired = Object.entries(inputs).filter(([key]) => own(catalogue.get(type)?.params, key)?.type === "design");
  return wired.map(([, reference]) => splitReference(reference)[0]).filter((source) => own(patch.nodes, source));
}

/** Sets the rate of the designs that `name` runs, and of those that they are made from. */
export function fitDesigns(patch: Patch, name: string, lookup: Lookup): void {
  const rate = runRate(patch, name, lookup);
  if (rate === undefined) return;
  const designs = new Set(designsOf(patch, name));
  for (const design of designs) {
    for (const source of designsOf(patch, design)) designs.add(source);
    if (catalogue.get(patch.nodes[design].type)?.group === "designs") setDesignRate(patch, design, rate);
  }
}

export function connect(patch: Patch, from: End, to: End, lookup: Lookup): void {
  setWire(patch, to.node, to.port, referenceTo(patch, from));
  // A design that arrives by wire takes the place of the examples that the node started with.
  const specs = catalogue.get(patch.nodes[to.node].type)?.params ?? {};
  for (const [key, { optional, example }] of own(specs, to.port)?.type === "design" ? Object.entries(specs) : []) {
    const untouched = JSON.stringify(own(patch.nodes[to.node].params, key)) === JSON.stringify(example);
    if (untouched && (optional || key === to.port)) setParam(patch, to.node, key, undefined);
  }
  fitDesigns(patch, to.node, lookup);
}

/** A new node. A filter comes with a design wired to it, so that there is something to turn. */
export function insertNode(patch: Patch, type: string, place: Point, fedAt?: string): string {
  const name = addNode(patch, type, place);
  if (["filter", "upfirdn"].includes(type) && fedAt !== "filter") {
    const spot = freePlace(
      patch,
      { x: place.x - CARD_WIDTH - COLUMN_GAP, y: place.y + 24 },
      cardSize(FIRST_DESIGN.type),
    );
    setWire(patch, name, "filter", addNode(patch, FIRST_DESIGN.type, spot, FIRST_DESIGN.params, FIRST_DESIGN.name));
    setParam(patch, name, "filter", undefined);
  }
  return name;
}

/** Whether a node of this kind can follow a wire of `type`. A filter design can follow a signal, through a filter node. */
export function canFollow(id: string, type: ValueType): boolean {
  const definition = catalogue.get(id);
  if (!definition) return false;
  return (
    inputFor(definition, type) !== undefined ||
    (type === "signal" && definition.group === "designs" && outputFor(definition, ["fir", "iir"]) !== undefined)
  );
}

/** Wires `from` into the node `name`, and returns the node that now carries the wire on. */
function feed(patch: Patch, from: End, type: ValueType, name: string, lookup: Lookup): string {
  const definition = catalogue.get(patch.nodes[name].type);
  const port = definition && inputFor(definition, type);
  if (port !== undefined) {
    connect(patch, from, { node: name, port }, lookup);
    return name;
  }
  const { x, y } = patch.places[name];
  const filter = addNode(patch, "filter", { x, y }, { filter: undefined });
  moveTo(patch, name, freePlace(patch, { x: x - CARD_WIDTH - COLUMN_GAP, y: y + 24 }, cardSize("filter")));
  setWire(patch, filter, "filter", name);
  connect(patch, from, { node: filter, port: "in" }, lookup);
  return filter;
}

/** Adds a node that takes the wire from `from`. Returns its name. */
export function insertAfter(
  patch: Patch,
  from: End,
  type: ValueType,
  id: string,
  place: Point,
  lookup: Lookup,
): string {
  const definition = catalogue.get(id);
  const name = insertNode(patch, id, place, definition && inputFor(definition, type));
  feed(patch, from, type, name, lookup);
  return name;
}

/** Puts the node `name` into the wire from `from` to `to`, and makes room for it. It must be able to follow `type`. */
export function splice(patch: Patch, name: string, from: End, to: End, type: ValueType, lookup: Lookup): void {
  const middle = feed(patch, from, type, name, lookup);
  const ports = portsByNode(patch);
  const definition = catalogue.get(patch.nodes[middle].type);
  const accepted = ports.get(to.node)?.inputs.find((port) => port.name === to.port)?.types ?? ["any"];
  const port =
    definition && definition.id !== "plot"
      ? outputFor(definition, accepted.includes("any") ? [type, "transform"] : accepted)
      : undefined;
  // A node that gives nothing to pass on, such as a plot, only taps the wire.
  if (port === undefined) return;
  connect(patch, { node: middle, port }, to, lookup);
  const boxes = boxesOf(patch, ports);
  const shift = (node: string, after: string): void => {
    const left = patch.places[after].x + (boxes.get(after)?.width ?? 0) + COLUMN_GAP;
    const missing = left - patch.places[node].x;
    if (missing <= COLUMN_GAP / 2) return;
    for (const other of boxes.keys())
      if (isUpstream(patch, node, other))
        moveTo(patch, other, { ...patch.places[other], x: patch.places[other].x + missing });
  };
  shift(middle, from.node);
  shift(to.node, middle);
}
