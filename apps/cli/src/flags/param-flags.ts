// A node's parameters as flags.
import type { NodeDescription, ParamSpec } from "@subband/graph-runtime";
import { describeParam, isRequired, parseParamText } from "@subband/graph-runtime/graph";
import { Option, type Command } from "commander";

export function kebab(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function paramHelp(spec: ParamSpec): string {
  const show = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));
  const unit = spec.unit === "frequency" ? "the units of the sample rate" : spec.unit;
  const example = spec.example === undefined ? "" : `, such as ${show(spec.example)}`;
  const need = isRequired(spec) ? "; required" : spec.default === undefined ? "" : `; default ${show(spec.default)}`;
  return `${spec.doc} (${describeParam(spec)}${unit ? `, in ${unit}` : ""}${example}${need})`;
}

function hasFlag(command: Command, name: string): boolean {
  return command.options.some((option) => option.long === `--${name}`);
}

export interface FlagOptions {
  heading: string;
  omit?: string[];
  /** Also offers each flag as `--prefix-name`, and only so where its plain name is taken. */
  prefix?: string;
}

/** Adds the flags, and returns the parameters that they will fill in when the command line is parsed. */
export function addParamFlags(
  command: Command,
  node: NodeDescription,
  { heading, omit = [], prefix }: FlagOptions,
): Record<string, unknown> {
  const params: Record<string, unknown> = {};
  for (const [name, spec] of Object.entries(node.params)) {
    if (omit.includes(name)) continue;
    const plain = hasFlag(command, kebab(name)) ? [] : [kebab(name)];
    [...plain, ...(prefix ? [`${prefix}-${kebab(name)}`] : [])].forEach((flag, alias) => {
      const option = new Option(`--${flag} ${spec.type === "boolean" ? "[value]" : "<value>"}`, paramHelp(spec));
      command.addOption(option.helpGroup(heading).hideHelp(alias > 0));
      command.on(`option:${flag}`, (text: string | null) => {
        params[name] = text === null ? true : parseParamText(text, spec);
      });
    });
  }
  return params;
}

/** In `--zero-phase input.wav` the word after the switch is not its value. Says so by writing the value out. */
export function settleSwitches(command: Command, args: string[]): void {
  args.forEach((arg, i) => {
    const isSwitch = command.options.some((option) => option.optional && option.long === arg);
    if (isSwitch && /[./]|^-$/.test(args.at(i + 1) ?? "")) args[i] = `${arg}=true`;
  });
}
