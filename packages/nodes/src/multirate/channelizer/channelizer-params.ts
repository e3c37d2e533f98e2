import { param } from "@subband/graph-runtime";
import { CHANNELIZER_LIMITS } from "@subband/multirate/internal";

export const bandLimits = { min: 2, max: CHANNELIZER_LIMITS.bands };

/** A synthesiser needs the values that its channeliser had. */
export const channelizerParams = {
  oversample: param.integer({
    doc: "Each band's rate over the bands' spacing; it divides bands. 1 is critical, and 2 is free of aliases",
    default: 1,
    min: 1,
    max: CHANNELIZER_LIMITS.oversample,
  }),
  tapsPerBand: param.integer({
    doc: "The default prototype's length over bands; more makes the edges steeper",
    default: 16,
    min: 2,
    max: CHANNELIZER_LIMITS.tapsPerBand,
    parity: "even",
  }),
  attenuationDb: param.number({
    doc: "Roughly how far down the default prototype's stopband lies",
    unit: "dB",
    default: 100,
    above: 0,
    max: CHANNELIZER_LIMITS.attenuationDb,
    advanced: true,
  }),
  prototype: param.fir({
    doc: "A lowpass at the wideband rate, in place of the default",
    optional: true,
    advanced: true,
  }),
};
