import type { Block, Data, StreamInfo } from "@subband/core";
import type { NodeContext, NodeDefinition, Processor } from "../definition/define-node.js";
import { rowCount } from "../values/rows.js";
import { conformRows } from "./outputs.js";
import type { Blocks, Operations, Outputs } from "./requests.js";

type Ports = Record<string, Data | Block | undefined>;

interface Lane {
  processor: Processor<Ports, Ports>;
  outputs: Record<string, StreamInfo>;
}

/** The processors of a streaming node's lanes on one thread, for one segment. */
export class ProcessorStage {
  private readonly lanes: Lane[];

  constructor(
    private readonly definition: NodeDefinition,
    { setup, lanes }: Operations["open"][0],
    contextFor: (lane: number) => NodeContext,
  ) {
    const open = definition.stream ?? definition.streamTogether;
    this.lanes = lanes.map(({ lane, inputs }) => {
      const processor = open?.({
        params: setup.params,
        inputs,
        context: contextFor(lane),
      }) as unknown as Lane["processor"];
      const { storedAs: _storedAs, ...first } = Object.values(inputs)[0];
      const signals = Object.keys(definition.outputs).filter(
        (name) => definition.outputs[name].type === "signal" || definition.outputs[name].type === "any",
      );
      return {
        processor,
        outputs: Object.fromEntries(signals.map((name) => [name, { ...first, ...processor.outputs?.[name] }])),
      };
    });
  }

  outputs(): Record<string, StreamInfo>[] {
    return this.lanes.map((lane) => lane.outputs);
  }

  process(step: Blocks): Blocks {
    if (!this.definition.stream) return this.gather([this.lanes[0].processor.process(step)]);
    const inputs = Object.entries(step);
    // An input of one row serves every lane.
    const rowsFor = (lane: number): Ports =>
      Object.fromEntries(inputs.map(([name, rows]) => [name, rows[rows.length > 1 ? lane : 0]]));
    return this.gather(this.lanes.map(({ processor }, lane) => processor.process(rowsFor(lane))));
  }

  flush(): Operations["flush"][1] {
    const results = this.lanes.map(({ processor }) => processor.flush?.() ?? {});
    const valuesOf = (result: Ports): Outputs =>
      Object.fromEntries(Object.entries(result).filter(([name]) => !(name in this.lanes[0].outputs))) as Outputs;
    return { blocks: this.gather(results), values: results.map(valuesOf) };
  }

  private gather(results: Ports[]): Blocks {
    const blocks: Blocks = {};
    for (const [name, info] of Object.entries(this.lanes[0].outputs)) {
      blocks[name] = rowCount(info) === 0 ? [] : results.flatMap((result) => conformRows(name, result[name], info));
    }
    return blocks;
  }
}
