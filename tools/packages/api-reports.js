// Compares each package's exports with its report in `api/`. With --write, it rewrites the reports.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { ROOT } from "../setup/processes.js";
import { ensureBuilt } from "../setup/workspace.js";
import { publishedPackages } from "./workspaces.js";

/** The other entries serve Subband's own packages, and are promises to nobody. */
const PUBLIC_ENTRIES = [".", "./host"];
const QUIET = { default: { logLevel: ExtractorLogLevel.None } };

ensureBuilt();
const localBuild = process.argv.includes("--write");
const reportFolder = join(ROOT, "api");
const reportTempFolder = mkdtempSync(join(tmpdir(), "subband-api-"));
mkdirSync(reportFolder, { recursive: true });

const entries = publishedPackages().flatMap(({ folder, exports }) =>
  PUBLIC_ENTRIES.filter((entry) => entry in exports).map((entry) => ({
    folder,
    types: join(folder, exports[entry].types),
  })),
);
const files = entries.map(({ types }) => types);
const compilerOptions = { target: "es2023", lib: ["es2023"], module: "nodenext", types: ["node"], skipLibCheck: true };

/** @type {CompilerState | undefined} */
let compilerState;
for (const { folder, types } of entries) {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files } },
      apiReport: {
        enabled: true,
        reportFileName: basename(folder),
        reportFolder,
        reportTempFolder,
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: QUIET, tsdocMessageReporting: QUIET },
    },
  });
  // One program serves all packages, which is several times quicker.
  compilerState ??= CompilerState.create(config);
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    localBuild,
    compilerState,
    messageCallback: (message) => (message.handled = message.logLevel !== ExtractorLogLevel.Error),
  });
  if (errorCount > 0) process.exitCode = 1;
  if (!apiReportChanged) continue;
  const report = `${basename(folder)}.api.md`;
  if (localBuild) console.log(`Rewrote api/${report}`);
  else {
    spawnSync("diff", ["-u", join(reportFolder, report), join(reportTempFolder, report)], { stdio: "inherit" });
    console.error(`The exports differ from api/${report}. If that is meant, run: npm run api`);
    process.exitCode = 1;
  }
}
rmSync(reportTempFolder, { recursive: true });
