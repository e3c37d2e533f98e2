// What the nodes with several signal inputs share.
import { DataError, ParameterError } from "@subband/core";
import type { Block, Channel, Data, Operand, SignalInfo, StreamInfo } from "@subband/core";
import { sizeOf } from "@subband/core/internal";
import { input, param, type NodeContext, type Processor } from "@subband/graph-runtime";

export const moreInputs = {
  ...input.signal({ optional: true }),
  pattern: "in[1-9]\\d*",
  names: ["in3", "in4", "in5", "in6", "in7", "in8"],
};

export const operandInputs = {
  in: input.signal(),
  in2: input.signal({ optional: true, doc: "May be left out if constant is given" }),
};

export const constantParam = param.number({ doc: "A number as a further operand, for every sample", optional: true });

type Inputs<T> = Record<string, T | undefined>;

export function connected<T>(inputs: Inputs<T>): T[] {
  return Object.values(inputs).filter((value) => value !== undefined);
}

/**
 * What a result of several inputs is like, but for its channels. With `spread`, a 1-D signal serves every row of
 * the others.
 */
export function commonInfo(inputs: Inputs<StreamInfo>, spread: boolean): Partial<StreamInfo> & { rowShape: number[] } {
  const [names, infos] = [Object.keys(inputs), connected(inputs)];
  const widest = infos.find(({ rowShape }) => rowShape.length > 0) ?? infos[0];
  const spatial = infos.some((info) => info.spatial);
  const odd = infos.find(({ rowShape, length }) =>
    rowShape.join() === widest.rowShape.join() || (spread && rowShape.length === 0)
      ? spatial && length !== widest.length
      : true,
  );
  if (odd) {
    const describe = (info: StreamInfo): string =>
      `"${names[infos.indexOf(info)]}" is ${[...info.rowShape, info.length ?? "n"].join(" x ")}`;
    throw new DataError(`the inputs must have one shape, but ${describe(widest)} and ${describe(odd)}`);
  }
  const longest = Math.max(...infos.map((info) => info.length ?? Infinity));
  return {
    rowShape: widest.rowShape,
    ...(spatial && { spatial, fullScale: infos.find((info) => info.fullScale)?.fullScale }),
    sampleRate: infos.find((info) => info.sampleRate)?.sampleRate,
    length: longest < Infinity ? longest : undefined,
    complex: infos.some((info) => info.complex),
    precision: infos.every((info) => info.precision === "float32") ? "float32" : "float64",
  };
}

/** The unit of samples that are summed or joined. It is unknown, with a warning, if they disagree. */
export function sharedUnit(units: string[], { onWarning }: NodeContext): string | undefined {
  const distinct = [...new Set(units)];
  if (distinct.length <= 1) return distinct.at(0);
  onWarning(`the inputs are in different units, ${distinct.join(" and ")}; the result has none`);
  return undefined;
}

export function withUnit({ unit: _unit, ...channel }: Channel, unit: string | undefined): Channel {
  return unit === undefined ? channel : { ...channel, unit };
}

/** The known units of one channel of each input. */
export function unitsOf(infos: SignalInfo[], channel: number): string[] {
  return infos.flatMap(({ channels }) => channels[channel % channels.length].unit ?? []);
}

/** Applies `operation` to the matching rows of all inputs. An input of one channel serves every channel. */
export function combining(
  { inputs, context }: { inputs: Inputs<StreamInfo>; context: NodeContext },
  operation: (rows: Data[]) => Data,
  unitOf = sharedUnit,
): Processor<Inputs<Block>, { out: Block }> {
  const [names, infos] = [Object.keys(inputs), connected(inputs)];
  const counts = infos.map(({ channels }) => channels.length);
  const most = counts.indexOf(Math.max(...counts));
  const odd = counts.findIndex((count) => count !== 1 && count !== counts[most]);
  if (odd >= 0) {
    const message = `input "${names[most]}" has ${counts[most]} channels but "${names[odd]}" has ${counts[odd]}`;
    throw new ParameterError(names[odd], message);
  }
  const common = commonInfo(inputs, true);
  const channels = infos[most].channels.map((channel, i) => withUnit(channel, unitOf(unitsOf(infos, i), context)));
  const rows = sizeOf(common.rowShape);
  const rowOf = (block: Block, index: number, row: number): Data => {
    const own = block.length / counts[index];
    return block[(Math.floor(row / rows) % counts[index]) * own + (row % own)];
  };
  return {
    outputs: { out: { ...common, channels } },
    process(step) {
      const blocks = connected(step);
      const combine = (row: number): Data => operation(blocks.map((block, index) => rowOf(block, index, row)));
      return { out: Array.from({ length: channels.length * rows }, (_, row) => combine(row)) };
    },
  };
}

/** As {@link combining}, for a function of signals and perhaps the parameter `constant`. */
export function arithmetic(
  call: { params: { constant?: number }; inputs: Inputs<StreamInfo>; context: NodeContext },
  operation: (x: Data, ...others: Operand[]) => Data,
  unitOf = sharedUnit,
): Processor<Inputs<Block>, { out: Block }> {
  const numbers = call.params.constant === undefined ? [] : [call.params.constant];
  if (connected(call.inputs).length + numbers.length < 2)
    throw new ParameterError("in2", 'there is only one operand; wire the input "in2" or give constant');
  return combining(call, ([first, ...others]) => operation(first, ...others, ...numbers), unitOf);
}
