import type { GraphNode } from "@subband/graph-runtime";
import { suggest } from "@subband/graph-runtime/graph";
import type { Command } from "commander";
import { execute, graphOf } from "../execute.js";
import { addParamFlags, settleSwitches } from "../flags/param-flags.js";
import { BadRequest, printable } from "../output/errors.js";
import { describeValue } from "../output/values.js";
import { nodeNamed, subjectOf, type Session } from "../session.js";
import { listNodes } from "./nodes.js";

export function addDesign(program: Command, session: Session): void {
  const designs = [...session.catalogue.nodes.values()].filter((node) => node.group === "designs");
  const command = program
    .command("design")
    .description("design a filter or filter bank, and print or export it")
    .argument("<method>", "`subband design <method> --help` lists its parameters")
    .option("-o, --output <file>", "write the design here; the extension picks the format")
    .option("--plot <file>", "draw its response as SVG or PNG");
  const id = subjectOf(session, "design");
  if (id === undefined) {
    command
      .addHelpText("after", () => `\n${listNodes(designs)}`)
      .action(() => {
        throw new BadRequest("name the method first: subband design <method> [--param value]...");
      });
    return;
  }
  const method = designs.find((node) => node.id === id);
  if (!method) {
    const hint = session.catalogue.nodes.has(id)
      ? `; it works on data, so use subband apply ${id}`
      : suggest(
          id,
          designs.map((node) => node.id),
        );
    throw new BadRequest(`there is no design method "${id}"${hint}`);
  }
  command.description(method.doc).usage(`${id} [options]`);
  const params = addParamFlags(command, method, { heading: "Parameters:" });
  const exporting = addParamFlags(command, nodeNamed(session, "export"), {
    heading: "Export:",
    omit: ["path"],
    prefix: "export",
  });
  settleSwitches(command, session.args);
  command.action(async (_id: string, { output, plot }: { output?: string; plot?: string }) => {
    const nodes: Record<string, GraphNode> = { [id]: { type: id, params } };
    const exports = output !== undefined || Object.keys(exporting).length > 0;
    if (exports) nodes.export = { type: "export", params: { ...exporting, path: output ?? "-" }, inputs: { in: id } };
    if (plot !== undefined) nodes.plot = { type: "plot", params: { path: plot }, inputs: { in: id } };
    const { outputs } = await execute(session, graphOf(nodes), {}, { keep: [id] });
    if (!exports) process.stdout.write(printable(Object.values(outputs[id]).map(describeValue).join("")));
  });
}
