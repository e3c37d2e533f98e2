// What the five classical IIR nodes share.
import type { IirOptions } from "@subband/design";
import { param, type Param } from "@subband/graph-runtime";
import { passStopParams, response, sampleRate } from "../design-params.js";

type IirParams = { [Name in keyof Required<IirOptions>]: Param<IirOptions[Name]> };

/** `cutoffMeaning` says what the family's cutoff marks. */
export function iirParams(maxOrder: number, cutoffMeaning: string): IirParams {
  return {
    order: param.integer({
      doc: "Of the prototype; a bandpass or bandstop has twice as many poles. Default: 4",
      min: 1,
      max: maxOrder,
      optional: true,
    }),
    cutoff: param.numbers({
      doc: `${cutoffMeaning}: one frequency, or two for a band`,
      unit: "frequency",
      above: 0,
      maxLength: 2,
      optional: true,
      example: 0.25,
    }),
    response,
    ...passStopParams("order and cutoff, for the least order"),
    rippleDb: param.number({
      doc: "How far the passband may fall below a gain of 1",
      unit: "dB",
      default: 0.1,
      min: 1e-10,
      max: 100,
    }),
    attenuationDb: param.number({
      doc: "How far the stopband must lie below a gain of 1",
      unit: "dB",
      default: 60,
      min: 1e-10,
      max: 300,
    }),
    sampleRate,
  };
}

/** Most of the work is measuring the sections. The order for a specification is not known beforehand. */
export function iirCost({ order = 4, passband }: IirOptions): number | undefined {
  return passband === undefined ? 5e5 * order : undefined;
}
