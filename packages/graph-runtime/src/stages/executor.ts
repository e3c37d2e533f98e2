import type { NodeDefinition } from "../definition/define-node.js";
import { isStream } from "../values/values.js";
import { ConsumerStage } from "./consumer-stage.js";
import { createContext } from "./context.js";
import { completeOutputs } from "./outputs.js";
import { ProcessorStage } from "./processor-stage.js";
import type { Notice, Operation, Operations, Outputs, Reply, StageSetup } from "./requests.js";
import { SourceStage } from "./source-stage.js";

type Handlers = { [Op in Operation]: (argument: Operations[Op][0]) => Operations[Op][1] | Promise<Operations[Op][1]> };

/** Runs one stage's requests in order. The same class serves on a worker and on the scheduler's own thread. */
export class Executor {
  private source?: SourceStage;
  private consumer?: ConsumerStage;
  private processor?: ProcessorStage;
  private previous: Promise<unknown> = Promise.resolve();
  private disposed = false;

  constructor(
    private readonly definitionOf: (setup: StageSetup) => NodeDefinition | Promise<NodeDefinition>,
    private readonly notify: (notice: Notice) => void,
    /** Called just before the node's own code may run. */
    private readonly onEnter?: () => void,
  ) {}

  call<Op extends Operation>(operation: Op, argument: Operations[Op][0]): Promise<Reply<Operations[Op][1]>> {
    if (operation === "dispose") this.disposed = true;
    const reply = this.previous.then(async () => {
      if (this.disposed && operation !== "dispose") throw new Error("the stage was stopped");
      this.onEnter?.();
      this.started = performance.now();
      const pending = this.handlers[operation](argument);
      // Awaiting a plain value would let other stages' work into this one's time.
      const result = pending instanceof Promise ? await pending : pending;
      return { result, milliseconds: performance.now() - this.started };
    });
    this.previous = reply.catch(() => undefined);
    return reply;
  }

  private started = 0;

  private async load(setup: StageSetup): Promise<NodeDefinition> {
    const definition = await this.definitionOf(setup);
    this.onEnter?.();
    this.started = performance.now();
    return definition;
  }

  private async run(definition: NodeDefinition, setup: StageSetup, lane: number, inputs: Outputs): Promise<Outputs> {
    const context = createContext(setup, lane, this.notify);
    return completeOutputs(definition, inputs, await definition.run?.({ params: setup.params, inputs, context }));
  }

  private readonly handlers: Handlers = {
    run: async ({ setup, lane, inputs }) => {
      const outputs = await this.run(await this.load(setup), setup, lane, inputs);
      const [name, main] = Object.entries(outputs).at(0) ?? [];
      if (!isStream(main)) return { outputs };
      this.source = new SourceStage(main);
      return { outputs: Object.fromEntries(Object.entries(outputs).slice(1)), streaming: name };
    },
    pull: () => this.source?.pull() ?? [],
    consume: async ({ setup, inputs, streamed }) => {
      const definition = await this.load(setup);
      this.consumer = new ConsumerStage((stream) => this.run(definition, setup, 0, { ...inputs, [streamed]: stream }));
      return undefined;
    },
    push: (events) => this.consumer?.push(events) ?? false,
    finish: () => this.consumer?.finish() ?? {},
    open: async (request) => {
      const definition = await this.load(request.setup);
      this.processor = new ProcessorStage(definition, request, (lane) =>
        createContext(request.setup, lane, this.notify),
      );
      return this.processor.outputs();
    },
    process: (steps) => steps.map((step) => (this.processor as ProcessorStage).process(step)),
    flush: () => (this.processor as ProcessorStage).flush(),
    dispose: async () => {
      await Promise.all([this.source?.dispose(), this.consumer?.dispose()]);
      return undefined;
    },
  };
}
