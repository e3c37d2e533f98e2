import type {
  BankDesign,
  Data,
  Design,
  FirDesign,
  IirDesign,
  Signal,
  SignalStream,
  Table,
  Transform,
  TreesDesign,
} from "@subband/core";

/** "any" stands for a type that is known only when the graph runs. */
export type ValueType = "signal" | "transform" | Design["kind"] | "table" | "plot" | "number" | "list" | "json" | "any";

/** What a wire carries. A list of signals or transforms holds the segments of a record with gaps. */
export type Value =
  Signal | Signal[] | Transform | Transform[] | Design | Table | number | string | boolean | null | object;

export interface InputOptions {
  doc?: string;
  optional?: boolean;
}

export interface InputSpec extends InputOptions {
  types: readonly ValueType[];
  /** The node is called once per channel of each segment, once per segment, or once. */
  split: "channel" | "segment" | "none";
  /** Whether `run` reads it as a {@link SignalStream}: always, or only if it arrives as one. */
  streamed?: "always" | "if-arriving";
}

export interface OutputSpec {
  type: ValueType;
  doc?: string;
  /** For a transform: a regular expression for the names of its arrays, each of which can be wired as `node.name`. */
  arrays?: string;
}

export type Input<T> = InputSpec & { valueType?: [T] };
export type Output<T> = OutputSpec & { valueType?: [T] };

type Given<T, O> = Input<O extends { optional: true } ? T | undefined : T>;
type Splittable = InputOptions & { split?: "segment" };

/** Builders for the `inputs` of a node. */
export const input = {
  /** One channel of one segment; with `split: "segment"`, all its channels. */
  signal: <O extends Splittable>(options?: O): Given<Signal, O> => ({
    types: ["signal"],
    split: "channel",
    ...options,
  }),
  transform: <O extends Splittable>(options?: O): Given<Transform, O> => ({
    types: ["transform"],
    split: "channel",
    ...options,
  }),
  signalOrTransform: <O extends Splittable>(options?: O): Given<Signal | Transform, O> => ({
    types: ["signal", "transform"],
    split: "channel",
    ...options,
  }),
  /** The whole record, block by block, for a node that reduces or stores it. At most one to a node. */
  stream: (options?: { doc?: string }): Input<SignalStream> => ({
    types: ["signal"],
    split: "none",
    streamed: "always",
    ...options,
  }),
  /** Any value of `types`, whole. */
  value: <O extends InputOptions>(types: readonly ValueType[], options?: O): Given<Value, O> => ({
    types,
    split: "none",
    ...options,
  }),
  /** As `value`, but a signal that arrives in blocks is passed on as a stream, if the node's `streams` agrees. */
  valueOrStream: (types: readonly ValueType[], options?: { doc?: string }): Input<Value | SignalStream> => ({
    types,
    split: "none",
    streamed: "if-arriving",
    ...options,
  }),
};

const outputOf =
  <T>(type: ValueType) =>
  (doc?: string): Output<T> => ({ type, doc });

/** Builders for the `outputs` of a node. The first output is its main one. */
export const output = {
  /** Bare data takes its rate, start and channel from the first input. Only a node that is called once may stream. */
  signal: outputOf<Data | Signal | Signal[] | SignalStream>("signal"),
  transform: (doc?: string, arrays = "approx|detail\\d+"): Output<Transform> => ({ type: "transform", doc, arrays }),
  fir: outputOf<FirDesign>("fir"),
  iir: outputOf<IirDesign>("iir"),
  bank: outputOf<BankDesign>("bank"),
  trees: outputOf<TreesDesign>("trees"),
  table: outputOf<Table>("table"),
  plot: outputOf<{ kind: "plot" }>("plot"),
  number: outputOf<number>("number"),
  list: outputOf<ArrayLike<number>>("list"),
  json: outputOf<Value>("json"),
  any: (doc?: string): Output<Value | SignalStream> => ({ type: "any", doc, arrays: "\\w+" }),
};
