import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { startHost, type HostOptions } from "./host.js";

export interface LaunchOptions extends Pick<HostOptions, "graph" | "allow" | "plugins" | "port"> {
  browser?: boolean;
  open?: boolean;
}

/** Electron's binary, if it is there. Importing the package instead would try to download it. */
export function findElectron(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve("electron/package.json"));
    const binary = join(folder, "dist", readFileSync(join(folder, "path.txt"), "utf8").trim());
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

function openInBrowser(url: string): void {
  const openers: Partial<Record<string, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [program, ...args] = openers[process.platform] ?? ["xdg-open"];
  spawn(program, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => process.stderr.write("No browser could be started; open the address above.\n"))
    .unref();
}

/** Opens the studio in a window if Electron is installed, and else in the browser. Resolves when it ends. */
export async function launchStudio({ browser, open = true, ...options }: LaunchOptions): Promise<void> {
  if (!browser && open) {
    const electron = findElectron();
    if (electron) {
      const flags = [
        ...(options.plugins ?? []).map((plugin) => `--plugin=${plugin}`),
        ...(options.allow ?? []).map((path) => `--allow=${path}`),
      ];
      const main = fileURLToPath(new URL("../electron/main.js", import.meta.url));
      const [status] = (await once(
        spawn(electron, [main, ...flags, ...(options.graph ? [options.graph] : [])], { stdio: "inherit" }),
        "exit",
      )) as [number | null];
      if (status === 0) return;
    }
    process.stderr.write(
      `Electron ${electron ? "did not run" : "is not installed"}, so the studio opens in your browser.\n`,
    );
  }
  const host = await startHost(options);
  process.stdout.write(`${host.url}\n`);
  process.stderr.write(`The studio is running, on the folder ${host.access.project}. Ctrl-C stops it.\n`);
  if (open) openInBrowser(host.url);
  await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  await host.close();
}
