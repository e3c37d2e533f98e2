import type { Block, Data, Signal, StreamInfo } from "@subband/core";
import type { ParamSpec, ParamValues } from "./params.js";
import type { InputSpec, OutputSpec, Value } from "./ports.js";

export const NODE_GROUPS = [
  "sources",
  "designs",
  "filters",
  "filter banks",
  "operators",
  "analysers",
  "exporters",
] as const;

export interface NodeContext {
  /** The node's name in the graph. */
  name: string;
  /** By input, the wire that feeds it, as `node` or `node.output`. */
  sources: Record<string, string>;
  /** How many samples a source should put in a block. */
  blockSize: number;
  /** Which channel or row this call is for, from 0. */
  lane: number;
  /** Which segment of a record with gaps, from 0. */
  segment: number;
  /** Named as the library functions' options, so that they can be passed on as they are. */
  onWarning: (message: string) => void;
  onProgress: (fraction: number) => void;
  /** A temporary name to write in place of `path`. It is renamed when the node succeeds, and removed otherwise. */
  stageFile: (path: string) => string;
}

/** The state of a streaming node for one segment. A node gives up the arrays it returns, and changes none it gets. */
export interface Processor<In, Out, Rest = Out> {
  /** Per signal output, how it differs from the first input. A changed `length` must be stated, or be undefined. */
  outputs?: Record<string, Partial<StreamInfo>>;
  /** Several inputs come in step and equally long; one that ends early is padded with zeros. */
  process(blocks: In): Out;
  /** The last samples, and any outputs that are not signals. */
  flush?(): Rest;
}

type PortValues<Ports> = ParamValues<Ports>;
type SameFor<Ports, T> = {
  [Name in keyof Ports]: undefined extends PortValues<Ports>[Name] ? T | undefined : T;
} & Record<string, T | undefined>;
type Streamed<Outputs, T> = { [Name in keyof Outputs]?: T };
type Flushed<Outputs, T> = { [Name in keyof Outputs]?: T | Value };

interface Call<P, Inputs> {
  params: ParamValues<P>;
  inputs: Inputs;
  context: NodeContext;
}

/** The part of a definition that is plain JSON. */
export interface NodeDescription<
  P extends Record<string, ParamSpec> = Record<string, ParamSpec>,
  I extends Record<string, InputSpec> = Record<string, InputSpec>,
  O extends Record<string, OutputSpec> = Record<string, OutputSpec>,
> {
  /** Kebab-case. */
  id: string;
  group: (typeof NODE_GROUPS)[number];
  /** One line: what the node is for. */
  doc: string;
  params: P;
  inputs: I;
  outputs: O;
  /** Further inputs, whose names match `pattern`. `names` are the ones that the studio offers, in order. */
  moreInputs?: InputSpec & { pattern: string; names: string[] };
}

export interface NodeSpec<
  P extends Record<string, ParamSpec>,
  I extends Record<string, InputSpec>,
  O extends Record<string, OutputSpec>,
> extends NodeDescription<P, I, O> {
  /**
   * Roughly the multiplications per input sample, or in all for a node without inputs. Cheap work stays on the
   * scheduler's thread. Left out, or undefined, the node always gets a worker thread and can be stopped at any time.
   */
  cost?: number | ((params: ParamValues<P>) => number | undefined);
  /** Accepts signals of different sample rates, which are otherwise refused. */
  mixedRates?: boolean;
  /** Throws for parameters that do not go together. Called before any work, unless one is wired or in a file. */
  check?: (params: ParamValues<P>) => void;
  /** Files that the node reads besides its `path` parameters. The cache watches them and no output may replace them. */
  alsoReads?: (params: ParamValues<P>) => string[];
  /** Works on whole values. */
  run?: (call: Call<P, PortValues<I> & Record<string, Value | undefined>>) => PortValues<O> | Promise<PortValues<O>>;
  /** Works on blocks of one row: a channel, or a line along an N-D array's last axis. Rows run in parallel. */
  stream?: (call: Call<P, SameFor<I, StreamInfo>>) => Processor<SameFor<I, Data>, Streamed<O, Data>, Flushed<O, Data>>;
  /** Works on blocks of all rows together. */
  streamTogether?: (
    call: Call<P, SameFor<I, StreamInfo>>,
  ) => Processor<SameFor<I, Block>, Streamed<O, Block>, Flushed<O, Block>>;
  /** For a node that can do both: whether to stream this input. By default it does if each channel is 1-D. */
  streams?: (params: ParamValues<P>, info: StreamInfo) => boolean;
}

type Loose<Spec, T> = Record<string, Spec & { valueType?: [T] }>;

/** A node with its parameter and port types erased, as the runtime sees it. */
export type NodeDefinition = NodeSpec<
  Loose<ParamSpec, unknown>,
  Loose<InputSpec, Value | Signal | undefined>,
  Loose<OutputSpec, unknown>
>;

/** Checks a definition, and infers the types of its functions from its parameters and ports. */
export function defineNode<
  P extends Record<string, ParamSpec>,
  I extends Record<string, InputSpec>,
  O extends Record<string, OutputSpec>,
>(spec: NodeSpec<P, I, O>): NodeDefinition {
  const refuse = (problem: string): never => {
    throw new TypeError(`node definition "${spec.id}" ${problem}`);
  };
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(spec.id)) refuse("needs a kebab-case id");
  if (!NODE_GROUPS.includes(spec.group)) refuse(`needs a group, one of ${NODE_GROUPS.join(", ")}`);
  for (const part of ["params", "inputs", "outputs"] as const) {
    if (typeof spec[part] !== "object") refuse(`needs ${part}, if only {}`);
  }
  if (!spec.run && !spec.stream && !spec.streamTogether) refuse("needs run, stream or streamTogether");
  const clash = Object.keys(spec.inputs).find((name) => Object.hasOwn(spec.params, name));
  if (clash) refuse(`has both an input and a parameter named ${clash}`);
  return spec as unknown as NodeDefinition;
}

export function describeNode({
  id,
  group,
  doc,
  params,
  inputs,
  outputs,
  moreInputs,
}: NodeDescription): NodeDescription {
  return { id, group, doc, params, inputs, outputs, ...(moreInputs && { moreInputs }) };
}
