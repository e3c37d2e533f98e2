import { DETRENDS, MAX_FRAME_LENGTH, SCALINGS } from "@subband/core/internal";
import { param } from "@subband/graph-runtime";
import { windowParams } from "../window-params.js";

const samples = { unit: "samples", min: 1, max: MAX_FRAME_LENGTH, optional: true } as const;

export const frameParams = {
  windowLength: param.integer({
    doc: "Samples in a frame; longer resolves frequency better. Default: 256",
    ...samples,
  }),
  hop: param.integer({ doc: "From one frame to the next. Default: half of windowLength", ...samples }),
  fftLength: param.integer({ doc: "Frames are padded with zeros to this length", advanced: true, ...samples }),
  ...windowParams("hann"),
};

export const powerParams = {
  ...frameParams,
  scaling: param.choice(SCALINGS, {
    doc: "density is per unit of frequency, for noise; power reads a tone's mean square at its peak",
    default: "density",
  }),
  detrend: param.choice(DETRENDS, {
    doc: "What is taken out of each frame first",
    default: "constant",
    advanced: true,
  }),
  decibels: param.boolean({ doc: "Give 10 log10 of the result", default: false }),
};

/** The unit of the power of a signal in `unit`, such as "V^2/Hz" or "dB re 1 (m/s)^2/Hz". */
export function powerUnit(
  unit: string | undefined,
  { scaling, decibels }: { scaling: string; decibels: boolean },
  sampleRate: number | undefined,
): string | undefined {
  const perHertz = scaling === "density" && sampleRate !== undefined ? "/Hz" : "";
  if (!unit) return decibels ? `dB${perHertz}` : perHertz ? "1/Hz" : undefined;
  return `${decibels ? "dB re 1 " : ""}${/^\p{L}+$/u.test(unit) ? unit : `(${unit})`}^2${perHertz}`;
}
