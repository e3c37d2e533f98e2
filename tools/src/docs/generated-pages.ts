// The pages that are made from the node definitions. `npm run docs` writes them, and a test holds them current.
import { loadCatalogue, type NodeDescription, type ParamSpec } from "@subband/graph-runtime";
import { describeParam, describeTypes, graphSchema, isRequired, NODE_GROUPS } from "@subband/graph-runtime/graph";
import { standardPlugins } from "@subband/nodes";

const cell = (text: string): string => text.replace(/[|<*]/g, "\\$&");
const row = (cells: string[]): string => `| ${cells.map(cell).join(" | ")} |`;

function paramRow([name, spec]: [string, ParamSpec]): string {
  const unit = spec.unit === "frequency" ? "the units of the sample rate" : spec.unit;
  const fallback = isRequired(spec)
    ? "required"
    : spec.default === undefined
      ? ""
      : `\`${JSON.stringify(spec.default)}\``;
  return row([`\`${name}\``, describeParam(spec) + (unit ? `, in ${unit}` : ""), fallback, spec.doc]);
}

function section({ id, doc, params, inputs, outputs, moreInputs }: NodeDescription): string {
  const port = (name: string, type: string, note?: string): string =>
    `\`${name}\` (${type}${note ? `: ${cell(note)}` : ""})`;
  const takes = Object.entries(inputs).map(([name, spec]) =>
    port(name, describeTypes(spec.types) + (spec.optional ? ", optional" : ""), spec.doc),
  );
  if (moreInputs) takes.push(`\`${moreInputs.names[0]}\` and so on`);
  const gives = Object.entries(outputs).map(([name, spec]) => port(name, describeTypes([spec.type]), spec.doc));
  const table = [
    "| Parameter | Takes | Default | |",
    "| --- | --- | --- | --- |",
    ...Object.entries(params).map(paramRow),
  ];
  const ports = [
    takes.length > 0 && `- Inputs: ${takes.join(", ")}`,
    gives.length > 0 && `- Outputs: ${gives.join(", ")}`,
  ].filter(Boolean);
  return [`### ${id}`, `${cell(doc)}.`, ports.join("\n"), table.length > 2 && table.join("\n")]
    .filter(Boolean)
    .join("\n\n");
}

/** By their paths from the repository's root. */
export async function generatedPages(): Promise<Record<string, string>> {
  const nodes = [...(await loadCatalogue(standardPlugins)).nodes.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  const groups = NODE_GROUPS.map((group) => ({
    title: group[0].toUpperCase() + group.slice(1),
    members: nodes.filter((node) => node.group === group),
  }));
  const page = [
    "# Node reference",
    "Made from the node definitions by `npm run docs`. A node's library function has its name in camelCase, and its parameters as options. On the command line a parameter is a flag in kebab-case. Any parameter can be wired.",
    groups
      .map(({ title, members }) => `- **${title}:** ${members.map(({ id }) => `[${id}](#${id})`).join(", ")}`)
      .join("\n"),
    ...groups.flatMap(({ title, members }) => [`## ${title}`, ...members.map(section)]),
  ];
  return {
    "docs/nodes.md": `${page.join("\n\n")}\n`,
    "docs/graph.schema.json": `${JSON.stringify(graphSchema(nodes), null, 1)}\n`,
  };
}
