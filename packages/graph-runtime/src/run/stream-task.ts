// Runs a node's `stream` or `streamTogether`, segment by segment, with its rows spread over threads.
import type { StreamInfo } from "@subband/core";
import type { Blocks, Outputs } from "../stages/requests.js";
import { joinChannels, joinSegments } from "../values/join.js";
import { product, rowCount } from "../values/rows.js";
import { BlockFeed, stepLimit } from "./block-feed.js";
import { acceptInput, badRequest, checkRates, commonCount } from "./inputs.js";
import { Halted, type Stage, type Task } from "./task.js";
import { joinOutputs } from "./value-task.js";
import type { Reader } from "./wire.js";

type Infos = Record<string, StreamInfo>;
interface Input {
  name: string;
  reader: Reader;
  info: StreamInfo;
}

/** Lanes `from` up to `to`, on one thread. */
interface Group {
  stage: Stage;
  from: number;
  to: number;
}

/** Batches on their way through a worker, so that it need not wait for the scheduler. */
const BATCHES_IN_FLIGHT = 4;

function laneInfo(info: StreamInfo, lane: number): StreamInfo {
  const channel = Math.floor((lane % rowCount(info)) / product(info.rowShape));
  return { ...info, channels: [info.channels[channel]], rowShape: [] };
}

/** One output's description, from that of each lane. `layout` is the input whose rows are the lanes. */
function joinLaneInfos(lanes: StreamInfo[], layout: StreamInfo): StreamInfo {
  const rows = product(layout.rowShape);
  const channels = lanes.filter((_, lane) => lane % rows === 0).flatMap((info) => info.channels);
  return { ...lanes[0], channels, rowShape: [...layout.rowShape, ...lanes[0].rowShape] };
}

function growthOf(input: StreamInfo, output: StreamInfo): number {
  const rate = output.sampleRate && input.sampleRate ? output.sampleRate / input.sampleRate : undefined;
  return ((rate ?? (output.length ?? 1) / (input.length || 1)) * rowCount(output)) / rowCount(input);
}

async function openGroups(task: Task, inputs: Input[], segment: number): Promise<{ groups: Group[]; outputs: Infos }> {
  const perRow = task.node.definition.stream !== undefined;
  const laneCount = perRow
    ? commonCount(
        inputs.map(({ name, info }) => [name, rowCount(info)]),
        "channels",
        true,
      )
    : 1;
  const layout = (inputs.find(({ info }) => rowCount(info) === laneCount) ?? inputs[0]).info;
  const samples = (layout.length ?? Infinity) * rowCount(layout);
  const heavy = task.isHeavy(samples);
  const count = heavy ? Math.min(laneCount, task.scope.pool.threads) : 1;
  const groups = Array.from({ length: count }, (_, i) => {
    const [from, to] = [Math.floor((i * laneCount) / count), Math.floor(((i + 1) * laneCount) / count)];
    return { stage: task.streamingStage((samples * (to - from)) / laneCount, heavy), from, to };
  });
  const infosFor = (lane: number): Infos =>
    Object.fromEntries(inputs.map(({ name, info }) => [name, perRow ? laneInfo(info, lane) : info]));
  const opened = await Promise.all(
    groups.map(({ stage, from, to }) => {
      const lanes = Array.from({ length: to - from }, (_, i) => ({ lane: from + i, inputs: infosFor(from + i) }));
      return stage.call("open", { setup: task.setup(segment), lanes });
    }),
  );
  const lanes = opened.flat();
  if (!perRow) return { groups, outputs: lanes[0] };
  const joined = Object.keys(lanes[0]).map((name): [string, StreamInfo] => [
    name,
    joinLaneInfos(
      lanes.map((lane) => lane[name]),
      layout,
    ),
  ]);
  return { groups, outputs: Object.fromEntries(joined) };
}

function warnOfOffsets(task: Task, [first, ...others]: Input[]): void {
  for (const { name, info } of others) {
    const offset = info.startTime - first.info.startTime + ((info.epoch ?? 0) - (first.info.epoch ?? 0));
    const comparable = (info.epoch === undefined) === (first.info.epoch === undefined);
    if (!comparable || Math.abs(offset) * (info.sampleRate ?? 0) < 0.5) continue;
    task.warn(
      `input "${name}" starts ${Number(offset.toPrecision(6))} s after "${first.name}"; they are joined sample by sample, not by time`,
    );
  }
}

async function runSegment(task: Task, inputs: Input[], segment: number): Promise<Outputs> {
  checkRates(
    task,
    inputs.map(({ name, info }) => [name, info]),
  );
  warnOfOffsets(task, inputs);
  const { groups, outputs } = await openGroups(task, inputs, segment);
  const names = Object.keys(outputs);
  const { remote } = groups[0].stage;
  const emit = async (parts: Blocks[]): Promise<void> => {
    for (const name of names)
      await task.wire(name).write({ type: "block", block: parts.flatMap((part) => part[name]), owned: remote });
  };
  const rowsFor = (step: Blocks, { from, to }: Group): Blocks =>
    Object.fromEntries(
      Object.entries(step).map(([name, rows]) => [name, rows.length > 1 ? rows.slice(from, to) : rows]),
    );
  for (const name of names) await task.wire(name).write({ type: "start", info: outputs[name] });

  const growth = Math.max(1, ...Object.values(outputs).map((info) => growthOf(inputs[0].info, info)));
  const feed = new BlockFeed(
    inputs,
    stepLimit(
      task.scope.blockSize,
      inputs.map(({ info }) => info),
      growth,
    ),
  );
  // A row that serves several groups cannot be moved to one of them.
  const movable = groups.length === 1 || inputs.every(({ info }) => rowCount(info) > 1);
  const total = Math.max(...inputs.map(({ info }) => info.length ?? Infinity));
  const wires = [...task.wires.values()];
  const inFlight: Promise<void>[] = [];
  let done = 0;
  for (let batch = await feed.nextBatch(); batch.steps.length > 0; batch = await feed.nextBatch()) {
    const { steps, owned, samples } = batch;
    const replies = Promise.all(
      groups.map((group) =>
        group.stage.call(
          "process",
          groups.length > 1 ? steps.map((step) => rowsFor(step, group)) : steps,
          owned && movable,
        ),
      ),
    );
    const emitted = Promise.all([replies, inFlight.at(-1)]).then(async ([results]) => {
      for (const step of steps.keys()) await emit(results.map((result) => result[step]));
      if (total < Infinity) task.advance((done += samples) / total);
    });
    emitted.catch((error: unknown) => task.halt(error as Error));
    inFlight.push(emitted);
    if (inFlight.length >= (remote ? BATCHES_IN_FLIGHT : 1)) await inFlight.shift();
    if (wires.some((wire) => wire.readers.length > 0) && !wires.some((wire) => wire.wanted)) throw new Halted();
  }
  await inFlight.at(-1);
  const flushed = await Promise.all(groups.map(({ stage }) => stage.call("flush", undefined)));
  for (const { stage } of groups) void stage.dispose();
  await emit(flushed.map(({ blocks }) => blocks));
  for (const name of names) await task.wire(name).write({ type: "end" });
  const values = flushed.flatMap((part) => part.values);
  return joinOutputs(values, (lanes) => joinChannels(lanes, [...lanes.keys()]));
}

/** Returns the outputs that are not signals. */
export async function runOnStreams(task: Task, readers: [string, Reader][]): Promise<Outputs> {
  const results: Outputs[] = [];
  for (;;) {
    const starts = await Promise.all(readers.map(([, reader]) => reader.next()));
    const inputs = starts.flatMap((event, i) =>
      event?.type === "start" ? [{ name: readers[i][0], reader: readers[i][1], info: event.info }] : [],
    );
    if (inputs.length === 0) break;
    if (inputs.length < readers.length) {
      throw badRequest(
        inputs[0].name,
        `input "${inputs[0].name}" has more segments than another input, which has ${results.length}`,
      );
    }
    results.push(await runSegment(task, inputs, results.length));
  }
  const values = results.length === 0 ? {} : joinOutputs(results, joinSegments);
  for (const [name, wire] of task.wires) if (!(name in values)) wire.close();
  return values;
}

/** Runs a node's `run`, which reads the input `streamed` block by block. */
export async function consumeStream(task: Task, streamed: string, reader: Reader, inputs: Outputs): Promise<Outputs> {
  const first = await reader.startStream((value) => acceptInput(task, streamed, value));
  const stage = task.streamingStage(first ? (first.length ?? Infinity) * rowCount(first) : 0);
  await stage.call("consume", { setup: task.setup(), inputs, streamed });
  segments: for (let start = await reader.next(); start?.type === "start"; start = await reader.next()) {
    const { info } = start;
    if (!(await stage.call("push", [start]))) break;
    const feed = new BlockFeed([{ name: streamed, reader, info }], stepLimit(task.scope.blockSize, [info]));
    let done = 0;
    for (let batch = await feed.nextBatch(); batch.steps.length > 0; batch = await feed.nextBatch()) {
      const events = batch.steps.map((step) => ({ type: "block" as const, block: step[streamed] }));
      if (!(await stage.call("push", events, batch.owned))) break segments;
      if (info.length) task.advance((done += batch.samples) / info.length);
    }
    if (!(await stage.call("push", [{ type: "end" }]))) break;
  }
  reader.detach();
  return stage.call("finish", undefined);
}
