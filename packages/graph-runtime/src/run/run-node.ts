// Chooses how a node runs, from what it can do and what arrives on its wires.
import type { StreamInfo } from "@subband/core";
import type { Value } from "../definition/ports.js";
import { inputSpecOf } from "../graph/wiring.js";
import type { Outputs } from "../stages/requests.js";
import { typeOf } from "../values/values.js";
import { acceptInput, inputReaders, receiveParams } from "./inputs.js";
import { SampleWatch } from "./sample-watch.js";
import { consumeStream, runOnStreams } from "./stream-task.js";
import type { Task } from "./task.js";
import { runOnValues } from "./value-task.js";
import type { Reader } from "./wire.js";

async function collect(task: Task, readers: [string, Reader][]): Promise<Outputs> {
  const entries = readers.map(async ([name, reader]): Promise<[string, Value]> => [
    name,
    acceptInput(task, name, await reader.value()),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}

async function passOn(task: Task, reader: Reader): Promise<Outputs> {
  const whole = await reader.arrival();
  if (whole) return Object.fromEntries([...task.wires.keys()].map((name) => [name, whole.value]));
  for (let event = await reader.next(); event; event = await reader.next()) {
    for (const wire of task.wires.values())
      await wire.write(event.type === "block" ? { ...event, owned: false } : event);
  }
  for (const wire of task.wires.values()) wire.close();
  return {};
}

/** The first segment of each input, if all of them are signals. */
async function describeSignals(task: Task, readers: [string, Reader][]): Promise<StreamInfo[] | undefined> {
  const infos = await Promise.all(
    readers.map(async ([name, reader]) => {
      const whole = await reader.arrival();
      const accept = (value: Value): Value => acceptInput(task, name, value);
      return whole && typeOf(accept(whole.value)) !== "signal" ? undefined : reader.startStream(accept);
    }),
  );
  return infos.every((info) => info !== undefined) ? infos : undefined;
}

/** Runs the node to its end. Streams go to its wires; outputs that are values are returned. */
export async function runNode(task: Task, onStart: () => void): Promise<Outputs> {
  const { definition, supplied, bypass } = task.node;
  const readers = inputReaders(task);
  if (bypass) return passOn(task, readers[0][1]);
  await receiveParams(task);
  await Promise.all(readers.map(([, reader]) => reader.arrival()));
  onStart();

  if (readers.length === 0) {
    const outputs = supplied ? { [Object.keys(definition.outputs)[0]]: supplied.value } : await runOnValues(task, {});
    const watch = new SampleWatch((message) => task.warn(message));
    for (const value of Object.values(outputs)) watch.seeValue(value);
    return outputs;
  }

  const streams = (info: StreamInfo): boolean => definition.streams?.(task.params, info) ?? info.rowShape.length === 0;
  if (definition.stream ?? definition.streamTogether) {
    const infos = await describeSignals(task, readers);
    if (!definition.run || infos?.every(streams)) return runOnStreams(task, readers);
  }
  for (const [name, reader] of readers) {
    const mode = inputSpecOf(definition, name)?.streamed;
    if (!mode || (mode === "if-arriving" && (await reader.arrival()))) continue;
    const infos = await describeSignals(task, [[name, reader]]);
    if (mode === "if-arriving" && !infos?.every(streams)) continue;
    return consumeStream(
      task,
      name,
      reader,
      await collect(
        task,
        readers.filter(([other]) => other !== name),
      ),
    );
  }
  return runOnValues(task, await collect(task, readers));
}
