import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  root: "src/ui",
  base: "./",
  plugins: [react()],
  // One script and one style sheet: the host puts its token into both addresses.
  build: {
    outDir: "../../dist/ui",
    emptyOutDir: true,
    chunkSizeWarningLimit: 1000,
    modulePreload: false,
    // A dependency carries a directive for a compiler that we do not use.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
});
