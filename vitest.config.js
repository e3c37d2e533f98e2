import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "#testing": fileURLToPath(new URL("tools/testing/index.ts", import.meta.url)) } },
  test: {
    include: ["{packages,apps,tools}/**/*.test.ts"],
    setupFiles: ["tools/testing/setup.ts"],
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Sibling packages load from their build, as they do for users and on worker threads.
    server: { deps: { external: [/\/dist\//] } },
  },
});
