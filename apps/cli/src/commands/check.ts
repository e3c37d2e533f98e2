import { checkRun, readGraphFile } from "@subband/graph-runtime";
import type { Command } from "commander";
import { parseSettings, setOption } from "../flags/settings.js";
import type { Session } from "../session.js";

export function addCheck(program: Command, session: Session): void {
  program
    .command("check")
    .description("list every fault of a graph, without running it")
    .argument("<graph>", "a *.subband.json file")
    .addOption(setOption())
    .action(async (path: string, flags: { set?: string[] }) => {
      const graph = await readGraphFile(path);
      await checkRun(path, { plugins: session.catalogue.plugins, set: parseSettings(session, graph, flags.set) });
      const count = Object.keys(graph.nodes).length;
      process.stdout.write(`${path} is valid: ${count} node${count === 1 ? "" : "s"}\n`);
    });
}
