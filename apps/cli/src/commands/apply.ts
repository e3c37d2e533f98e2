import type { GraphNode, NodeDefinition } from "@subband/graph-runtime";
import { describeTypes, own } from "@subband/graph-runtime/graph";
import { Option, type Command } from "commander";
import { addRunFlags, execute, graphOf, type RunFlags } from "../execute.js";
import { addParamFlags, kebab, settleSwitches } from "../flags/param-flags.js";
import { BadRequest } from "../output/errors.js";
import { describeOutputs, toJson } from "../output/values.js";
import { nodeNamed, subjectOf, type Session } from "../session.js";
import { listNodes } from "./nodes.js";

/** Every input but the first is a flag that names a file. Returns the files by input, filled in on parsing. */
function addInputFlags(command: Command, { inputs, moreInputs }: NodeDefinition): Record<string, string> {
  const files: Record<string, string> = {};
  const further = moreInputs?.names.map((name) => [name, moreInputs] as const) ?? [];
  [...Object.entries(inputs).slice(1), ...further].forEach(([name, port], i) => {
    const option = new Option(`--${kebab(name)} <file>`, port.doc ?? `a file with ${describeTypes(port.types)}`);
    command.addOption(option.helpGroup("Further inputs:").hideHelp(i > Object.keys(inputs).length));
    command.on(`option:${kebab(name)}`, (path: string) => (files[name] = path));
  });
  return files;
}

/** A container takes every output under its name; any other file takes the main one. */
function writerFor(id: string, { outputs }: NodeDefinition, path: string, params: Record<string, unknown>): GraphNode {
  const [main, ...others] = Object.keys(outputs);
  if (!/\.(npz|mat|json)$/i.test(path)) return { type: "write", params: { ...params, path }, inputs: { in: id } };
  const inputs = Object.fromEntries(others.map((name) => [name, `${id}.${name}`]));
  return { type: "write", params: { name: main, ...params, path }, inputs: { in: id, ...inputs } };
}

export function addApply(program: Command, session: Session): void {
  const command = program
    .command("apply")
    .description("run one node on a file")
    .argument("<node>", "`subband apply <node> --help` lists its parameters")
    .argument("[input]", "the file to work on; generators and measures of a bank take none")
    .option("-o, --output <file>", "where the result goes; without it, measures are printed")
    .option("--json", "print the result as JSON");
  addRunFlags(command);
  const id = subjectOf(session, "apply");
  if (id === undefined) {
    command
      .addHelpText("after", () => `\n${listNodes([...session.catalogue.nodes.values()])}`)
      .action(() => {
        throw new BadRequest("name the node first: subband apply <node> [input] -o output [--param value]...");
      });
    return;
  }
  const node = nodeNamed(session, id);
  const mainInput = Object.keys(node.inputs).at(0);
  const mainOutput = Object.values(node.outputs).at(0);
  const writesItself = own(node.params, "path")?.access === "write";
  command.description(node.doc).usage(`${id} ${mainInput ? "<input> " : ""}[options]`);
  const params = addParamFlags(command, node, { heading: "Parameters:", omit: writesItself ? ["path"] : [] });
  const files = addInputFlags(command, node);
  const reading = mainInput
    ? addParamFlags(command, nodeNamed(session, "read"), { heading: "Reading:", omit: ["path"], prefix: "input" })
    : {};
  const writing = writesItself
    ? {}
    : addParamFlags(command, nodeNamed(session, "write"), { heading: "Writing:", omit: ["path"], prefix: "output" });
  settleSwitches(command, session.args);

  command.action(
    async (_id: string, input: string | undefined, flags: RunFlags & { output?: string; json?: boolean }) => {
      if (mainInput === undefined && input !== undefined) throw new BadRequest(`${id} takes no input, got ${input}`);
      if (mainInput !== undefined && input !== undefined) files[mainInput] = input;
      else if (mainInput !== undefined && !node.inputs[mainInput].optional)
        throw new BadRequest(`${id} needs an input: subband apply ${id} <input> -o <output>`);
      const { output, json } = flags;
      if (output === undefined && !json && (writesItself || ["signal", "transform"].includes(mainOutput?.type ?? ""))) {
        throw new BadRequest(`${id} needs somewhere to put its result: add -o <file>`);
      }
      const nodes: Record<string, GraphNode> = {};
      const inputs: Record<string, string> = {};
      for (const [port, path] of Object.entries(files)) {
        inputs[port] = port === mainInput ? "input" : `input ${port}`;
        nodes[inputs[port]] = { type: "read", params: { sampleRate: params.sampleRate, ...reading, path } };
      }
      nodes[id] = { type: id, params: writesItself ? { ...params, path: output } : params, inputs };
      if (output !== undefined && !writesItself) nodes.output = writerFor(id, node, output, writing);
      const prints = output === undefined || json === true;
      const { outputs } = await execute(session, graphOf(nodes), flags, { keep: prints ? [id] : [] });
      if (prints) process.stdout.write(json ? toJson(outputs[id]) : describeOutputs(Object.entries(outputs[id])));
    },
  );
}
