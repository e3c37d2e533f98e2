import { readGraphFile, type Graph, type Value } from "@subband/graph-runtime";
import { malformation, splitReference } from "@subband/graph-runtime/graph";
import type { Command } from "commander";
import { addRunFlags, execute, type RunFlags } from "../execute.js";
import { parseSettings, setOption } from "../flags/settings.js";
import { describeOutputs, toJson } from "../output/values.js";
import type { Session } from "../session.js";

const NOTHING_TO_SHOW =
  "The graph ran. It writes no file and ends in no measure; to save a plot, add --set <node>.path=plot.svg\n";

/** The nodes whose results go nowhere in the graph and are small enough to print: measures, tables and designs. */
function printedNodes({ catalogue }: Session, graph: Graph): string[] {
  const nodes = Object.entries(graph.nodes).filter(([name, node]) => !malformation(name, node));
  const wired = new Set(
    nodes.flatMap(([, node]) => Object.values(node.inputs ?? {}).map((reference) => splitReference(reference)[0])),
  );
  return nodes
    .filter(([name, { type }]) => {
      const definition = catalogue.nodes.get(type);
      const main = Object.values(definition?.outputs ?? {}).at(0)?.type ?? "any";
      return (
        !wired.has(name) && definition?.group !== "exporters" && !["signal", "transform", "plot", "any"].includes(main)
      );
    })
    .map(([name]) => name);
}

export function addRun(program: Command, session: Session): void {
  const command = program
    .command("run")
    .description("run a graph, and print the measures that it ends in")
    .argument("<graph>", "a *.subband.json file")
    .addOption(setOption())
    .option("--json", "print the measures as JSON");
  addRunFlags(command).action(async (path: string, flags: RunFlags & { set?: string[]; json?: boolean }) => {
    const graph = await readGraphFile(path);
    const set = parseSettings(session, graph, flags.set);
    const keep = printedNodes(session, graph);
    const { outputs, nodes } = await execute(session, path, flags, { set, keep });
    const named = keep.flatMap((node) =>
      Object.entries(outputs[node]).map(([output, value]): [string, Value] => [`${node}.${output}`, value]),
    );
    // Samples on stdout must not be followed by text.
    const piped = Object.entries(graph.nodes).some(([name, node]) => {
      const writes = session.catalogue.nodes.get(node.type)?.group === "exporters";
      return writes && (set[`${name}.path`] ?? node.params?.path) === "-";
    });
    (piped ? process.stderr : process.stdout).write(flags.json ? toJson(outputs) : describeOutputs(named));
    const files = Object.values(nodes).flatMap((report) => report.files);
    for (const file of files) process.stderr.write(`wrote ${file}\n`);
    if (files.length === 0 && named.length === 0 && !piped) process.stderr.write(NOTHING_TO_SHOW);
  });
}
