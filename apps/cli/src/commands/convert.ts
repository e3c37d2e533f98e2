import type { Command } from "commander";
import { addRunFlags, execute, graphOf, type RunFlags } from "../execute.js";
import { addParamFlags, settleSwitches } from "../flags/param-flags.js";
import { nodeNamed, type Session } from "../session.js";

export function addConvert(program: Command, session: Session): void {
  const command = program
    .command("convert")
    .description("convert a file to another format")
    .argument("<input>")
    .argument("<output>");
  if (!session.args.includes("convert")) return;
  addRunFlags(command);
  const reading = addParamFlags(command, nodeNamed(session, "read"), {
    heading: "Reading:",
    omit: ["path"],
    prefix: "input",
  });
  const writing = addParamFlags(command, nodeNamed(session, "write"), {
    heading: "Writing:",
    omit: ["path"],
    prefix: "output",
  });
  settleSwitches(command, session.args);
  command.action(async (input: string, output: string, flags: RunFlags) => {
    const graph = graphOf({
      input: { type: "read", params: { ...reading, path: input } },
      output: { type: "write", params: { ...writing, path: output }, inputs: { in: "input" } },
    });
    await execute(session, graph, flags);
  });
}
