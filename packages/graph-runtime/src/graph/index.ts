// What Subband's own applications need of a graph without running it. It loads in a browser. Not a public interface.
export { describeNode, NODE_GROUPS, type NodeDescription } from "../definition/define-node.js";
export { isRequired, type ParamSpec } from "../definition/params.js";
export type { InputSpec, OutputSpec, Value, ValueType } from "../definition/ports.js";
export { bandOf, infoOf, segmentsOf, splitChannels, streamInfoOf, streamOf, typeOf } from "../values/values.js";
export { describeFault, GraphError, suggest, type Fault } from "./faults.js";
export { GRAPH_FORMAT, GRAPH_VERSION, isObject, malformation, parseGraph, parseJson, stringifyGraph } from "./file.js";
export type { Graph, GraphNode } from "./file.js";
export { sortNodes } from "./order.js";
export { coerceParam, describeParam, namesFile, paramProblem, parseParamText } from "./param-values.js";
export { graphSchema } from "./schema.js";
export type { StreamEvent } from "../values/collector.js";
export { portsOf } from "./subgraphs.js";
export { checkGraph } from "./validate.js";
export { acceptedTypes, describeTypes, inputSpecOf, own, sourceOf, splitReference, typeFits } from "./wiring.js";
