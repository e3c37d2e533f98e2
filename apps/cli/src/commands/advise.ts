import type { GraphNode } from "@subband/graph-runtime";
import type { AdviceTable } from "@subband/nodes/plot";
import type { Command } from "commander";
import { execute, graphOf } from "../execute.js";
import { addParamFlags, settleSwitches } from "../flags/param-flags.js";
import { BadRequest, printable } from "../output/errors.js";
import { columns, describeValue, toJson } from "../output/values.js";
import { nodeNamed, subjectOf, type Session } from "../session.js";

interface AdviseFlags {
  json?: boolean;
  output?: string;
  plot?: string;
}

function describeAdvice(table: AdviceTable): string {
  const { choices, rejected, verdict } = table.advice;
  const reasons = rejected.map(({ method, reason }) => [method, reason]);
  const parts = [
    choices.length > 0 && describeValue(table),
    `${verdict}\n`,
    reasons.length > 0 && `Rejected\n${columns(reasons, "  ")}`,
  ];
  return printable(parts.filter(Boolean).join("\n"));
}

function addAdviser(advise: Command, session: Session, subject: string): void {
  const node = nodeNamed(session, `advise-${subject}`);
  const command = advise
    .command(subject)
    .description(node.doc)
    .option("--json", "print the candidates with their designs, and those rejected, as JSON")
    .option("-o, --output <file>", "write the winner's design here; the extension picks the format")
    .option("--plot <file>", "draw the responses of the best as SVG or PNG");
  const params = addParamFlags(command, node, { heading: "Parameters:" });
  const reads = "in" in node.inputs;
  if (reads) command.argument("<file>", "your recording or image");
  const reading = reads
    ? addParamFlags(command, nodeNamed(session, "read"), { heading: "Reading:", omit: ["path"], prefix: "input" })
    : {};
  settleSwitches(command, session.args);

  command.action(async () => {
    const { json, output, plot } = command.opts<AdviseFlags>();
    const { id } = node;
    const nodes: Record<string, GraphNode> = { [id]: { type: id, params, inputs: reads ? { in: "input" } : {} } };
    if (reads) nodes.input = { type: "read", params: { ...reading, path: command.args[0] } };
    if (output !== undefined)
      nodes.export = { type: "export", params: { path: output }, inputs: { in: `${id}.design` } };
    if (plot !== undefined) nodes.plot = { type: "plot", params: { path: plot }, inputs: { in: id } };
    const { outputs } = await execute(session, graphOf(nodes), {}, { keep: [id] });
    process.stdout.write(json ? toJson(outputs[id].advice) : describeAdvice(outputs[id].out as AdviceTable));
  });
}

export function addAdvise(program: Command, session: Session): void {
  const advise = program
    .command("advise")
    .description("compare the filter designs for a need, or the wavelets for a file");
  const subject = subjectOf(session, "advise");
  if (subject === "filter" || subject === "wavelet") {
    addAdviser(advise, session, subject);
    return;
  }
  advise
    .argument("<subject>", "filter or wavelet; `subband advise <subject> --help` lists its parameters")
    .allowUnknownOption()
    .allowExcessArguments()
    .action((given: string) => {
      throw new BadRequest(
        `there is no advice on "${given}"; use subband advise filter, or subband advise wavelet <file>`,
      );
    });
}
