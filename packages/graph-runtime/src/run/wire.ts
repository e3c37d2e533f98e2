// A wire carries a value or a stream; its readers take whichever they need.
import type { Signal, StreamInfo, Transform } from "@subband/core";
import type { Value } from "../definition/ports.js";
import { BATCH_SAMPLES } from "../stages/source-stage.js";
import { Collector, type StreamEvent } from "../values/collector.js";
import { blockLength, rowsOf } from "../values/rows.js";
import { bandOf, segmentsOf, signalOf, streamInfoOf, typeOf } from "../values/values.js";
import type { Blockage, Traffic } from "./traffic.js";

const QUEUE_BLOCKS = 3;

/** One consumer's end of a wire. */
export class Reader implements Blockage {
  /** In samples per row. */
  capacity: number;
  detached = false;
  private whole?: { value: Value };
  private streaming = false;
  private closed = false;
  private failure?: Error;
  private queue: StreamEvent[] = [];
  private queued = 0;
  private wakeReader?: () => void;
  private wakeWriter?: () => void;

  constructor(
    private readonly traffic: Traffic,
    blockSize: number,
    /** Takes this one array of a transform. */
    private readonly array?: string,
  ) {
    this.capacity = QUEUE_BLOCKS * Math.max(blockSize, BATCH_SAMPLES);
  }

  /** Waits until the wire carries something, and gives the value if that is not a stream. */
  async arrival(): Promise<{ value: Value } | undefined> {
    await this.until(() => this.whole !== undefined || this.streaming);
    if (this.array === undefined) return this.whole;
    const value = this.whole?.value;
    if (typeOf(value) !== "transform")
      throw new TypeError(`there is no array "${this.array}": its source gives no named arrays`);
    const bands = segmentsOf(value as Transform).map((part) => bandOf(part, this.array ?? ""));
    return { value: bands.length === 1 ? bands[0] : bands };
  }

  async value(): Promise<Value> {
    const whole = await this.arrival();
    if (whole) return whole.value;
    const collector = new Collector();
    for (let event = await this.next(); event; event = await this.next()) collector.add(event);
    return collector.value();
  }

  /** Makes a signal readable by `next` even if it came whole, and describes its first segment. */
  async startStream(accept = (value: Value): Value => value): Promise<StreamInfo | undefined> {
    const whole = await this.arrival();
    if (whole) {
      this.queue = eventsOfValue(accept(whole.value));
      this.queued = -Infinity;
      this.closed = true;
    }
    await this.until(() => this.queue.length > 0 || this.closed);
    const first = this.queue.at(0);
    return first?.type === "start" ? first.info : undefined;
  }

  /** Whether `next` would return without waiting. */
  get ready(): boolean {
    return this.queue.length > 0;
  }

  /** The next event, or undefined at the end. */
  async next(): Promise<StreamEvent | undefined> {
    if (!this.ready || this.failure) await this.until(() => this.ready || this.closed);
    const event = this.queue.shift();
    if (event?.type === "block") this.queued -= blockLength(event.block);
    if (this.queued < this.capacity) this.unblock();
    return event;
  }

  widen(): void {
    this.capacity = Math.max(2 * this.capacity, this.queued + 1);
    this.unblock();
  }

  /** The consumer wants no more. With an error, its waiting reads fail. */
  detach(error?: Error): void {
    this.detached = true;
    this.failure ??= error;
    this.queue = [];
    this.whole = undefined;
    this.unblock();
    this.wakeReader?.();
  }

  receiveValue(value: Value): void {
    if (!this.detached) this.whole = { value };
    this.wakeReader?.();
  }

  /** `undefined` ends the stream. Returns a promise if the producer must wait for room. */
  receive(event: StreamEvent | undefined): Promise<void> | undefined {
    if (this.detached) return undefined;
    this.streaming = true;
    if (event) this.queue.push(event);
    else this.closed = true;
    if (event?.type === "block") this.queued += blockLength(event.block);
    this.wakeReader?.();
    if (event?.type !== "block" || this.queued < this.capacity) return undefined;
    this.traffic.blockages.add(this);
    this.traffic.check();
    return new Promise((resolve) => (this.wakeWriter = resolve));
  }

  private unblock(): void {
    if (this.traffic.blockages.delete(this)) this.wakeWriter?.();
  }

  private async until(condition: () => boolean): Promise<void> {
    while (!this.failure && !condition()) await new Promise<void>((resolve) => (this.wakeReader = resolve));
    if (this.failure) throw this.failure;
  }
}

/** A list is accepted where a signal is. */
export function asSignal(value: Value): Signal | Signal[] {
  return typeOf(value) === "list" ? signalOf(Float64Array.from(value as number[])) : (value as Signal | Signal[]);
}

/** A whole signal as a stream of one block to a segment. */
export function eventsOfValue(value: Value): StreamEvent[] {
  return segmentsOf(asSignal(value)).flatMap((signal): StreamEvent[] => [
    { type: "start", info: streamInfoOf(signal) },
    { type: "block", block: rowsOf(signal) },
    { type: "end" },
  ]);
}

/** One output of a node. */
export class Wire {
  readonly readers: Reader[] = [];
  /** The output, if it was a value or was gathered. */
  result?: { value: Value };
  private collector?: Collector;
  private info?: StreamInfo;
  private position = 0;

  private spill?: (event: StreamEvent | undefined) => void;

  constructor(
    /** Says, segment by segment, whether a stream is to be kept as a value too. */
    private gathers?: (info: StreamInfo) => boolean,
    /** Takes a stream that is not. */
    private readonly openSpill?: () => (event: StreamEvent | undefined) => void,
  ) {}

  /** Whether anything still takes the stream. */
  get wanted(): boolean {
    return (this.collector ?? this.spill) !== undefined || this.readers.some((reader) => !reader.detached);
  }

  get fraction(): number | undefined {
    return this.info?.length ? this.position / this.info.length : undefined;
  }

  setValue(value: Value): void {
    this.result = { value };
    for (const reader of this.readers) reader.receiveValue(value);
  }

  async write(event: StreamEvent): Promise<void> {
    if (event.type === "start") {
      if (!this.gathers?.(event.info)) this.gathers = undefined;
      if (!this.gathers && !this.spill && this.openSpill) {
        this.spill = this.openSpill();
        if (this.collector) eventsOfValue(this.collector.value()).forEach(this.spill);
      }
      [this.info, this.position] = [event.info, 0];
      this.collector = this.gathers && (this.collector ?? new Collector());
    } else {
      if (event.type === "block") this.position += blockLength(event.block);
      const declared = this.info?.length ?? this.position;
      if (event.type === "end" ? this.position !== declared : this.position > declared) {
        throw new Error(`it gave ${this.position} samples where it announced ${declared}`);
      }
      if (event.type === "block" && blockLength(event.block) === 0) return;
    }
    this.collector?.add(event);
    this.spill?.(event);
    const shared = event.type === "block" && (this.readers.length > 1 || this.collector !== undefined);
    const waits = this.readers.flatMap((reader) => reader.receive(shared ? { ...event, owned: false } : event) ?? []);
    if (waits.length > 0) await Promise.all(waits);
  }

  close(): void {
    if (this.collector) this.result = { value: this.collector.value() };
    this.collector = undefined;
    this.spill?.(undefined);
    for (const reader of this.readers) void reader.receive(undefined);
  }
}
