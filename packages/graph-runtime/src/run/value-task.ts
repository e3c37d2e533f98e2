// Runs a node's `run`: once per channel and segment of its inputs, in parallel.
import type { Block, Signal, Transform } from "@subband/core";
import type { Value } from "../definition/ports.js";
import { inputSpecOf } from "../graph/wiring.js";
import type { Outputs } from "../stages/requests.js";
import { joinChannels, joinSegments } from "../values/join.js";
import { forEachArray } from "../values/rows.js";
import { infoOfPart, segmentsOf, splitChannels } from "../values/values.js";
import { checkRates, commonCount } from "./inputs.js";
import { SampleWatch } from "./sample-watch.js";
import { Halted, type Stage, type Task } from "./task.js";

type Part = Signal | Transform;

function countSamples(inputs: Outputs): number {
  let samples = 0;
  forEachArray(inputs, (array) => (samples += array.byteLength / 8));
  return samples;
}

/** A source gives up its blocks, but its rows may share memory. */
function hasOwnBuffers(block: Block): boolean {
  const buffers: ArrayBufferLike[] = [];
  forEachArray(block, (array) => buffers.push(array.buffer));
  return new Set(buffers).size === buffers.length;
}

export function joinOutputs(results: Outputs[], join: (values: Value[]) => Value): Outputs {
  return Object.fromEntries(
    Object.keys(results[0]).map((name) => [name, join(results.map((outputs) => outputs[name]))]),
  );
}

async function pullStream(task: Task, stage: Stage, output: string): Promise<void> {
  const wire = task.wire(output);
  const watch = new SampleWatch((message) => task.warn(message));
  let next = stage.call("pull", undefined);
  for (let events = await next; events.length > 0; events = await next) {
    // The next block is read while this one is worked on.
    next = stage.call("pull", undefined);
    next.catch(() => undefined);
    for (const event of events) {
      watch.see(event);
      await wire.write(event.type === "block" ? { ...event, owned: hasOwnBuffers(event.block) } : event);
    }
    task.advance(wire.fraction);
    if (wire.readers.length > 0 && !wire.wanted) throw new Halted();
  }
  wire.close();
}

/** Returns the outputs that are values. A stream goes straight to its wire. */
export async function runOnValues(task: Task, inputs: Outputs): Promise<Outputs> {
  const splitOf = (name: string): string | undefined => inputSpecOf(task.node.definition, name)?.split;
  const records = Object.entries(inputs)
    .filter(([name]) => splitOf(name) !== "none")
    .map(([name, value]) => ({ name, segments: segmentsOf(value as Part | Part[]) }));
  const segmentCount = commonCount(
    records.map(({ name, segments }) => [name, segments.length]),
    "segments",
    false,
  );

  const runSegment = async (segment: number): Promise<Outputs> => {
    checkRates(
      task,
      records.map(({ name, segments }) => [name, infoOfPart(segments[segment])]),
    );
    const parts = records.map(({ name, segments }) => ({
      name,
      lanes: splitOf(name) === "channel" ? splitChannels(segments[segment]) : [segments[segment]],
    }));
    const laneCount = commonCount(
      parts.map(({ name, lanes }) => [name, lanes.length]),
      "channels",
      true,
    );
    const widest = parts.find(({ lanes }) => lanes.length === laneCount);
    const labels = widest?.lanes.map((part, lane) => infoOfPart(part)?.channels[0].name ?? lane) ?? [];
    const runLane = async (lane: number): Promise<Outputs> => {
      const own = {
        ...inputs,
        ...Object.fromEntries(parts.map(({ name, lanes }) => [name, lanes[lane % lanes.length]])),
      };
      const { outputs, streaming, stage } = await task.runJob(
        { setup: task.setup(segment), lane, inputs: own },
        countSamples(own),
      );
      if (streaming !== undefined) {
        if (laneCount * segmentCount > 1)
          throw new TypeError("a node that is called per channel cannot return a stream");
        for (const [name, value] of Object.entries(outputs)) task.wire(name).setValue(value);
        await pullStream(task, stage, streaming);
      }
      void stage.dispose();
      return outputs;
    };
    const results = await Promise.all(Array.from({ length: laneCount }, (_, lane) => runLane(lane)));
    return joinOutputs(results, (values) => joinChannels(values, labels));
  };
  return joinOutputs(
    await Promise.all(Array.from({ length: segmentCount }, (_, segment) => runSegment(segment))),
    joinSegments,
  );
}
