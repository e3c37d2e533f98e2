import { readFileSync } from "node:fs";

// The same path leads there from the compiled module and from the bundle.
const manifest = new URL("../../package.json", import.meta.url);

export const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
