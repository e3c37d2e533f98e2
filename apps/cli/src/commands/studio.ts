import type { Command } from "commander";
import { integerFrom } from "../execute.js";
import type { Session } from "../session.js";

/** `subband`, `subband graph.subband.json` and `subband --browser` all mean `subband studio`. */
export function opensStudio(args: string[]): boolean {
  return args.length === 0 || /^--(browser|no-open|port|allow)\b|\.json$/i.test(args[0]);
}

export function addStudio(program: Command, session: Session): void {
  program
    .command("studio")
    .description("open the studio (the default command)")
    .argument("[graph]", "a *.subband.json file")
    .option("--browser", "use the web browser, not a desktop window")
    .option("--no-open", "only print the address")
    .option("--port <n>", "on loopback (default: any free one)", integerFrom(0, 65535))
    .option("--allow <folder>", "let graphs use files there too; may be repeated", (path, earlier?: string[]) => [
      ...(earlier ?? []),
      path,
    ])
    .action(
      async (
        graph: string | undefined,
        flags: { browser?: boolean; open: boolean; port?: number; allow?: string[] },
      ) => {
        const { launchStudio } = await import("@subband/studio/host");
        await launchStudio({ graph, plugins: session.pluginModules, ...flags });
      },
    );
}
