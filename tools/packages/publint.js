// Lints each package as npm would pack it. Warnings count as errors.
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { ROOT } from "../setup/processes.js";
import { ensureBuilt } from "../setup/workspace.js";
import { publishedPackages } from "./workspaces.js";

ensureBuilt();
for (const { name, folder } of [{ name: "subband", folder: ROOT }, ...publishedPackages()]) {
  const { messages, pkg } = await publint({ pkgDir: folder, level: "warning", pack: "npm" });
  for (const message of messages) console.error(`${name}: ${formatMessage(message, pkg) ?? message.code}`);
  if (messages.length > 0) process.exitCode = 1;
}
