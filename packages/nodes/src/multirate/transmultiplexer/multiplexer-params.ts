import type { BankInput } from "@subband/core";
import { param } from "@subband/graph-runtime";
import { vsbBank, type TreeFilter } from "@subband/multirate";

export const bank = param.bank({
  doc: "From vsb-bank. Default: that design's defaults, with 8 carriers",
  optional: true,
});

let defaultBank: BankInput | undefined;

export const bankOf = (params: { bank?: BankInput }): BankInput => params.bank ?? (defaultBank ??= vsbBank());

export const filters = param.json<TreeFilter[]>({
  doc: 'For each level from the root, an orthogonal lowpass: taps, a design, or {"overlap", "rolloff"} for a nyquist-factor',
  example: [
    { overlap: 11, rolloff: 0.25 },
    { overlap: 6, rolloff: 0.5 },
  ],
});
