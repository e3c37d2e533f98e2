// What the wavelet nodes share.
import type { BankInput, Data, Signal, Transform } from "@subband/core";
import { param, signalOf } from "@subband/graph-runtime";
import { EDGE_MODES, resolveBank } from "@subband/wavelets/internal";

export const bank = param.bank({ doc: "A wavelet's name, such as sym8 or bior4.4, or any 1-D bank", default: "db4" });
export const levels = param.integer({
  doc: "Default: as many as leave some values clear of the edges",
  min: 1,
  optional: true,
});
export const mode = param.choice(EDGE_MODES, { doc: "How the input goes on past its ends", default: "symmetric" });
export const axes = param.list({
  doc: "Of each channel, from 0; negative ones count from the last. Default: all",
  integer: true,
  optional: true,
  advanced: true,
});

export function levelsUpTo(usual: number): typeof levels {
  return { ...levels, doc: `${levels.doc}, but at most ${usual}` };
}

/** An inverse's parameters have no defaults, so that the transform's own settings hold. */
export const fromFile = {
  doc: "Only for arrays from a file, which do not remember it",
  optional: true,
  advanced: true,
} as const;
export const inverse = {
  bank: param.bank(fromFile),
  mode: param.choice(EDGE_MODES, fromFile),
  axes: param.list({ ...fromFile, integer: true }),
};

/** An inverse's result. Arrays from a file may have a channel axis before those of their `shape`. */
export function invertedSignal(data: Data, { shape, source }: Transform): Data | Signal {
  if (!("re" in data) || data.shape.length !== (shape?.length ?? Infinity) + 1 || data.shape[0] === 1) return data;
  return signalOf(data, source, { channels: Array.from({ length: data.shape[0] }, () => ({})) });
}

/** Refuses an unknown name or a malformed bank before any work. */
export function checkBank(params: { bank?: BankInput }): void {
  if (params.bank !== undefined) resolveBank(params.bank);
}

/** The multiplications per sample of one level. */
export function bankCost(params: { bank: BankInput }): number {
  return resolveBank(params.bank).analysis.reduce((sum, { re, decimation }) => sum + re.length / decimation, 0);
}
