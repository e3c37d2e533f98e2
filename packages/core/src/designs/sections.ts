import { checkList, isList, refuse } from "../errors/checks.js";
import type { IirDesign } from "./types.js";

export function isIir(filter: unknown): filter is IirDesign {
  return typeof filter === "object" && filter !== null && "kind" in filter && filter.kind === "iir";
}

/** The checked sections of an IIR design, each scaled so that a0 is 1. `name` is the parameter that errors blame. */
export function sectionsOf(name: string, { sos }: IirDesign): number[][] {
  if (!isList(sos) || sos.length === 0) refuse(`${name}.sos`, "a list of sections", sos);
  return Array.from(sos, (given, index) => {
    const section = checkList(`${name}.sos[${index}]`, given);
    if (section.length !== 6 || section[3] === 0) refuse(`${name}.sos[${index}]`, "[b0, b1, b2, 1, a1, a2]", given);
    return section.map((value) => value / section[3]);
  });
}
