// The words in which filters are asked for, shared by the FIR and IIR methods.
import { checkChoice, checkList, checkNumber, isList, refuse } from "@subband/core/internal";

export const RESPONSES = ["lowpass", "highpass", "bandpass", "bandstop"] as const;
export type ResponseType = (typeof RESPONSES)[number];

export const passesDc = (response: ResponseType): boolean => response === "lowpass" || response === "bandstop";

/** For messages: four digits are enough to recognise a figure. */
export const rounded = (value: number): string =>
  Math.abs(value) < 1e-3 && value !== 0 ? value.toExponential(2) : String(Number(value.toPrecision(4)));

/** One frequency or a rising list, each strictly between 0 and Nyquist. */
export function checkCutoffs(name: string, value: unknown, nyquist: number): number[] {
  const cutoffs = isList(value) ? checkList(name, value) : [checkNumber(name, value)];
  if (cutoffs.some((cutoff) => cutoff <= 0 || cutoff >= nyquist)) {
    refuse(name, `above 0 and below ${describeNyquist(nyquist)}`, value);
  }
  if (cutoffs.some((cutoff, i) => i > 0 && cutoff <= cutoffs[i - 1])) refuse(name, "in rising order", value);
  return cutoffs;
}

export function describeNyquist(nyquist: number): string {
  return nyquist === 1 ? "1 (Nyquist; give sampleRate to work in Hz)" : `${nyquist} (Nyquist)`;
}

/** The response asked for, by default a lowpass for one cutoff and a bandpass for several. */
export function checkResponse(value: unknown, cutoffs: number[]): ResponseType {
  const response = checkChoice("response", value ?? (cutoffs.length === 1 ? "lowpass" : "bandpass"), RESPONSES);
  const single = response === "lowpass" || response === "highpass";
  if (single !== (cutoffs.length === 1)) {
    refuse("cutoff", `${single ? "one frequency" : "two frequencies"} for a ${response}`, cutoffs);
  }
  return response;
}

/** Refuses the first of `names` that is given, because `reason` leaves it without meaning. */
export function refuseGiven<T extends object>(options: T, names: readonly (keyof T & string)[], reason: string): void {
  for (const name of names) if (options[name] !== undefined) refuse(name, `left out ${reason}`, options[name]);
}

export interface PassStopOptions {
  /** The passband's edge, or its two edges. With `stopband` it also settles the kind of response. */
  passband?: number | readonly number[];
  /** The stopband's edge, or its two edges. */
  stopband?: number | readonly number[];
}

export interface PassStop {
  response: ResponseType;
  passband: number[];
  stopband: number[];
  /** From 0 to Nyquist, two to a band. */
  edges: number[];
  gains: number[];
}

export function checkPassStop(options: PassStopOptions, nyquist: number): PassStop {
  const passband = checkCutoffs("passband", options.passband, nyquist);
  const stopband = checkCutoffs("stopband", options.stopband, nyquist);
  if (passband.length > 2) refuse("passband", "one edge or two", passband);
  if (stopband.length !== passband.length)
    refuse("stopband", `as many edges as passband (${passband.length})`, stopband);
  const low = passband[0] < stopband[0];
  const [outer, inner] = low ? [passband, stopband] : [stopband, passband];
  if (passband[0] === stopband[0] || (passband.length === 2 && inner[1] >= outer[1])) {
    const where = passband.length === 1 ? "above or below" : "wholly inside or wholly outside";
    refuse("stopband", `${where} passband (${passband.join(" to ")})`, options.stopband);
  }
  const edges = [0, outer[0], ...inner, ...outer.slice(1), nyquist];
  return {
    response: passband.length === 1 ? (low ? "lowpass" : "highpass") : low ? "bandstop" : "bandpass",
    passband,
    stopband,
    edges,
    gains: Array.from({ length: edges.length / 2 }, (_, i) => ((i % 2 === 0) === low ? 1 : 0)),
  };
}
