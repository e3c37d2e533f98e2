// Half-band and Mth-band filters, which save the taps that are 0.
import { equirippleHalfband, equirippleMthBand } from "@subband/design";
import { lowpassEdges, tidy, Unmet, type Need } from "./need.js";
import { checkLength, lowpassCascade, roughLength, type Proposal } from "./proposal.js";
import { meets, shortfall, smallest, type Fir } from "./verify.js";

export const MAX_HALFBAND_LENGTH = 403;
/** Each size takes a minimax fit, whose work grows as the cube of the length. */
const MAX_MTH_BAND_LENGTH = 201;
const MAX_BANDS = 16;

/** Its transition is symmetric about 1 / `bands`, so the nearer of the two edges decides. All have 1 at Nyquist. */
export const symmetricEdge = (pass: number, stop: number, bands: number): number => Math.max(pass, 2 / bands - stop);

/** `edge` has 1 at Nyquist. */
export function shortestHalfband(edge: number, error: number, sampleRate: number | undefined): Fir {
  const attenuationDb = Math.ceil(-2000 * Math.log10(error)) / 100;
  return equirippleHalfband({ passbandEdge: tidy((edge * (sampleRate ?? 2)) / 2), attenuationDb, sampleRate });
}

export function byHalfband(need: Need): Proposal {
  const { pass, stop } = lowpassEdges(need);
  if (pass >= 0.5 || stop <= 0.5) throw new Unmet(`needs a transition that spans half of Nyquist, ${need.nyquist / 2}`);
  const [edge, error] = [symmetricEdge(pass, stop, 2), Math.min(need.passError, need.stopError)];
  checkLength(roughLength(1 - 2 * edge, error, error), MAX_HALFBAND_LENGTH);
  const design = shortestHalfband(edge, error, need.sampleRate);
  return lowpassCascade([{ design, stretch: 1 }], need, `${design.taps.length} taps, every second 0`);
}

export function byMthBand(need: Need): Proposal {
  const { pass, stop } = lowpassEdges(need);
  const widthOf = (bands: number): number => 2 * (1 / bands - symmetricEdge(pass, stop, bands));
  const fitting = Array.from({ length: MAX_BANDS - 2 }, (_, i) => i + 3).filter((bands) => widthOf(bands) > 1e-9);
  const bands = fitting.sort((a, b) => widthOf(b) / (1 - 1 / b) - widthOf(a) / (1 - 1 / a)).at(0);
  if (bands === undefined)
    throw new Unmet(`needs a transition that spans Nyquist / M, for an M from 3 to ${MAX_BANDS}`);
  // The passband's error is the sum of the errors at its M - 1 images, so it cannot take up more slack than that.
  const passError = Math.min(need.passError, (bands - 1) * need.stopError);
  const stopError = Math.min(need.stopError, passError);
  const estimate = roughLength(widthOf(bands), passError, stopError);
  checkLength(estimate, MAX_MTH_BAND_LENGTH);
  const { sampleRate, nyquist } = need;
  const settings = {
    bands,
    passbandEdge: tidy(symmetricEdge(pass, stop, bands) * nyquist),
    stopbandWeight: tidy(need.passError / need.stopError, 4),
  };
  const make = (half: number): Fir => equirippleMthBand({ ...settings, order: 2 * half, stopband: "full", sampleRate });
  const [from, to] = [pass * nyquist, stop * nyquist];
  const asLowpass = {
    ...need,
    bands: [
      { from: 0, to: from, gain: 1 },
      { from: to, to: nyquist, gain: 0 },
    ],
  };
  const most = Math.min(200, Math.max(bands, Math.ceil(estimate) + 4));
  const design = smallest(make, asLowpass, { least: bands, most, guess: estimate / 2, slope: 1.68 * widthOf(bands) });
  if (!meets(design, asLowpass)) throw shortfall(design, asLowpass);
  return lowpassCascade([{ design, stretch: 1 }], need, `${design.taps.length} taps, one in ${bands} 0`);
}
