import { Command } from "commander";
import { addAdvise } from "./commands/advise.js";
import { addApply } from "./commands/apply.js";
import { addBatch } from "./commands/batch.js";
import { addCheck } from "./commands/check.js";
import { addConvert } from "./commands/convert.js";
import { addDesign } from "./commands/design.js";
import { addInfo } from "./commands/info.js";
import { addNodes } from "./commands/nodes.js";
import { addRun } from "./commands/run.js";
import { addStudio, opensStudio } from "./commands/studio.js";
import { addWorker } from "./commands/worker.js";
import { printable, reportError } from "./output/errors.js";
import { version } from "./output/version.js";
import { openSession } from "./session.js";

// `subband ... | head` is no error.
process.stdout.on("error", () => undefined);

try {
  const args = process.argv.slice(2);
  const session = await openSession(args);
  const program = new Command("subband")
    .description("Filter design, wavelets and multirate processing")
    .version(version)
    .option("--plugin <module>", "load more nodes; may be repeated")
    .option("--debug", "show stack traces")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(printable(text).replace(/^error/, "subband")) })
    .exitOverride();
  for (const add of [
    addStudio,
    addRun,
    addDesign,
    addApply,
    addAdvise,
    addConvert,
    addInfo,
    addNodes,
    addCheck,
    addBatch,
    addWorker,
  ]) {
    add(program, session);
  }
  await program.parseAsync(opensStudio(session.args) ? ["studio", ...session.args] : session.args, { from: "user" });
} catch (error) {
  process.exitCode = reportError(error, process.argv.includes("--debug"));
}
