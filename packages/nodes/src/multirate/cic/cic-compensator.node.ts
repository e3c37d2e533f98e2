import { defineNode, output, param } from "@subband/graph-runtime";
import { cicCompensator } from "@subband/multirate";
import { CIC_LIMITS, MAX_COMPENSATOR_LENGTH } from "@subband/multirate/internal";
import { sampleRate } from "../../design/design-params.js";
import { cicShapeParams } from "./cic-params.js";

const edge = { unit: "frequency", above: 0, optional: true } as const;

export default defineNode({
  id: "cic-compensator",
  group: "designs",
  doc: "A lowpass for the low rate that flattens a CIC filter's droop",
  params: {
    factor: param.integer({ doc: "The CIC filter's down or up", example: 8, min: 2, max: CIC_LIMITS.factor }),
    ...cicShapeParams,
    length: param.integer({ doc: "Number of taps", default: 31, min: 3, max: MAX_COMPENSATOR_LENGTH, parity: "odd" }),
    passband: param.number({ doc: "Flat up to here. Default: 0.4 of Nyquist, over differentialDelay", ...edge }),
    stopband: param.number({ doc: "Stops from here on. Default: up to 0.25 of Nyquist higher", ...edge }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  cost: ({ length }) => 1e6 + 4 * length ** 3,
  run: ({ params }) => ({ out: cicCompensator(params) }),
});
