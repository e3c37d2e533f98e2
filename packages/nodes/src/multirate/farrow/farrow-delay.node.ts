import { add, DataError, type StreamInfo } from "@subband/core";
import { toNdArray } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { createFarrowDelay } from "@subband/multirate";
import { FARROW_LIMITS } from "@subband/multirate/internal";
import { keepBetween } from "../../core/operators/rows.js";

function checkControl(signal: StreamInfo, control: StreamInfo): void {
  if (control.complex) throw new DataError('the delays on input "in2" must be real, got complex ones');
  if (control.length === undefined || signal.length === undefined || control.length >= signal.length) return;
  throw new DataError(`input "in2" must have a delay for each of the ${signal.length} samples, got ${control.length}`);
}

export default defineNode({
  id: "farrow-delay",
  group: "filters",
  doc: "Delays by any fraction of a sample; a second input can vary the delay from sample to sample",
  params: {
    delay: param.number({ doc: "Negative brings the signal forward", unit: "samples", default: 0 }),
    order: param.integer({
      doc: "Of the interpolating polynomial; higher is accurate nearer to Nyquist",
      default: 7,
      min: 1,
      max: FARROW_LIMITS.order,
      parity: "odd",
    }),
    maxDelay: param.number({
      doc: "The largest delay either way, which bounds the memory",
      unit: "samples",
      default: 2 ** 20,
      min: 0,
      max: FARROW_LIMITS.maxDelay,
      advanced: true,
    }),
  },
  inputs: {
    in: input.signal(),
    in2: input.signal({ optional: true, doc: "Added to delay: one value for each sample" }),
  },
  outputs: { out: output.signal() },
  cost: ({ order }) => (order + 1) * (order + 2),
  check: createFarrowDelay,
  stream({ params, inputs, context: { onWarning } }) {
    if (inputs.in2) checkControl(inputs.in, inputs.in2);
    // A steady delay needs no more history than itself.
    const maxDelay = inputs.in2 ? params.maxDelay : Math.min(params.maxDelay, Math.abs(params.delay));
    const stream = createFarrowDelay({ ...params, maxDelay, onWarning });
    // Delays that outlast the signal make the runtime pad it.
    const [signal, control] = [0, 1].map(() => keepBetween(0, inputs.in.length ?? Infinity));
    return {
      process(blocks) {
        const delays = blocks.in2 && add(new Float64Array(toNdArray(control(blocks.in2)).re), params.delay);
        return { out: stream.process(signal(blocks.in), delays) };
      },
      flush: () => ({ out: stream.flush() }),
    };
  },
});
