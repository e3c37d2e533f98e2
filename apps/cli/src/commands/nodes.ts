import type { NodeDescription } from "@subband/graph-runtime";
import { describeNode, describeTypes, NODE_GROUPS } from "@subband/graph-runtime/graph";
import type { Command } from "commander";
import { paramHelp } from "../flags/param-flags.js";
import { columns, toJson } from "../output/values.js";
import { nodeNamed, type Session } from "../session.js";

export function listNodes(nodes: NodeDescription[]): string {
  const sorted = nodes.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  return NODE_GROUPS.flatMap((group) => {
    const rows = sorted.filter((node) => node.group === group).map(({ id, doc }) => [id, doc]);
    return rows.length === 0 ? [] : [`${group}\n${columns(rows, "  ")}`];
  }).join("\n");
}

function describe({ id, doc, params, inputs, outputs, moreInputs }: NodeDescription): string {
  const section = (title: string, rows: string[][]): string =>
    rows.length === 0 ? "" : `\n${title}\n${columns(rows, "  ")}`;
  const allInputs = { ...inputs, ...(moreInputs && { [`${moreInputs.names[0]}, ...`]: moreInputs }) };
  return [
    `${id}: ${doc}\n`,
    section(
      "Inputs",
      Object.entries(allInputs).map(([name, port]) => [
        name,
        describeTypes(port.types) + (port.optional ? ", optional" : ""),
        port.doc ?? "",
      ]),
    ),
    section(
      "Parameters",
      Object.entries(params).map(([name, spec]) => [name, paramHelp(spec)]),
    ),
    section(
      "Outputs",
      Object.entries(outputs).map(([name, port]) => [name, describeTypes([port.type]), port.doc ?? ""]),
    ),
  ].join("");
}

export function addNodes(program: Command, session: Session): void {
  program
    .command("nodes")
    .description("list the nodes, or describe one")
    .argument("[id]")
    .option("--json", "a list of objects, with parameters and ports")
    .action((id: string | undefined, { json }: { json?: boolean }) => {
      const nodes = id === undefined ? [...session.catalogue.nodes.values()] : [nodeNamed(session, id)];
      process.stdout.write(
        json ? toJson(nodes.map(describeNode)) : id === undefined ? listNodes(nodes) : describe(nodes[0]),
      );
    });
}
