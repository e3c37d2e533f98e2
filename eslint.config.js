import js from "@eslint/js";
import nx from "@nx/eslint-plugin";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const LIBRARIES = ["core", "design", "wavelets", "multirate", "io"];
const PACKAGES = [...LIBRARIES, "graph-runtime", "nodes", "batch"];
const MAY_IMPORT = {
  core: [],
  design: ["core"],
  wavelets: ["core", "design"],
  multirate: ["core", "design"],
  io: ["core"],
  "graph-runtime": ["core"],
  nodes: [...LIBRARIES, "graph-runtime"],
  batch: ["io", "graph-runtime", "nodes"],
  queue: [],
  studio: PACKAGES,
  cli: [...PACKAGES, "studio", "queue"],
  root: [...PACKAGES, "cli", "tools"],
  tools: [...PACKAGES, "studio", "cli"],
};
const TESTS = ["**/*.{test,spec}.ts", "**/e2e/**", "**/fixtures/**", "tools/testing/**"];
// Tests, configurations and AssemblyScript are in no TypeScript project.
const UNTYPED = [...TESTS, "*.js", "**/*.config.js", "bin/**", "lib/**", "examples/**", "packages/*/assembly/**"];

export default defineConfig(
  { ignores: ["**/dist", "**/generated", ".nx", "test-results", "playwright-report", "apps/studio/release"] },
  js.configs.recommended,
  typescript.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "@nx": nx },
    rules: {
      "no-undef": "off",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true, allowBoolean: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
      "@nx/enforce-module-boundaries": [
        "error",
        {
          allow: ["#testing", "^subband$", "./tools/setup/browser-options.js"],
          checkDynamicDependenciesExceptions: ["@subband/.*"],
          depConstraints: Object.entries(MAY_IMPORT).map(([layer, allowed]) => ({
            sourceTag: `layer:${layer}`,
            onlyDependOnLibsWithTags: allowed.map((name) => `layer:${name}`),
          })),
        },
      ],
    },
  },
  {
    files: ["**/*.{ts,tsx,cts}"],
    ignores: UNTYPED,
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["packages/{core,design,wavelets,multirate}/src/**"],
    ignores: TESTS,
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ group: ["node:*"], message: "This runs in browsers too." }] }],
    },
  },
  {
    files: ["packages/graph-runtime/src/**"],
    ignores: TESTS,
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { patterns: [{ group: ["@subband/*"], allowTypeImports: true, message: "Only core's types are allowed." }] },
      ],
    },
  },
  { files: ["**/*.cts"], rules: { "@typescript-eslint/no-require-imports": ["error", { allowAsImport: true }] } },
  { files: UNTYPED, extends: [typescript.configs.disableTypeChecked] },
);
