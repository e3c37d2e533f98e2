// The methods that make any kind of response.
import { kaiserBetaFor, kaiserLengthFor, nextPowerOfTwo } from "@subband/core/internal";
import { equiripple, minimumPhase, quantize, windowFir, type IirOptions, type IirResult } from "@subband/design";
import type { EquirippleOptions } from "@subband/design";
import { roundToSignedDigits, signedDigitsOf } from "@subband/design/internal";
import { tidy, Unmet, type Need } from "./need.js";
import { cascadeOperations, countTaps, distinctTaps, sectionOperations, type Operations } from "./operations.js";
import { checkLength, directForm, roughLength, type Proposal } from "./proposal.js";
import { mayMeet, meets, smallest, type Fir } from "./verify.js";

const MAX_WINDOW_LENGTH = 32769;

export function byWindow(need: Need): Proposal {
  const { passband, stopband, response, sampleRate, width } = need;
  const estimate = kaiserLengthFor(Math.max(21, -20 * Math.log10(Math.min(need.passError, need.stopError))), width);
  checkLength(estimate, MAX_WINDOW_LENGTH);
  const cutoff = passband.map((edge, i) => tidy((edge + stopband[i]) / 2));
  // Kaiser's formula the other way round: the deepest window whose main lobe still fits the transition.
  const decibelsPerTap = 2.285 * Math.PI * width;
  const make = (half: number): Fir => {
    const kaiserBeta = tidy(kaiserBetaFor(Math.min(300, 7.95 + 2 * half * decibelsPerTap)), 4);
    return windowFir({ length: 2 * half + 1, window: "kaiser", kaiserBeta, cutoff, response, sampleRate });
  };
  const design = smallest(make, need, {
    least: 1,
    most: Math.ceil(estimate) + 8,
    guess: estimate / 2,
    slope: decibelsPerTap / 4.34,
  });
  return directForm(design, need, `${design.taps.length} taps, Kaiser`);
}

/** The shortest with these errors. Unequal transitions can leave a bump in the wider, which is then narrowed. */
function shortestEquiripple(need: Need, passError: number, stopError: number, options: EquirippleOptions = {}): Fir {
  const { passband, sampleRate, width, nyquist } = need;
  checkLength(roughLength(width, passError, stopError));
  const tolerances =
    passError === need.passError && stopError === need.stopError
      ? { rippleDb: need.rippleDb, attenuationDb: need.attenuationDb }
      : { ripples: need.gains.map((gain) => tidy(gain === 1 ? passError : stopError, 6)) };
  const make = (stopband: number[]): ReturnType<typeof equiripple> =>
    equiripple({ passband, stopband, ...tolerances, ...options, sampleRate });
  const narrowed = passband.map((edge, i) => tidy(edge + Math.sign(need.stopband[i] - edge) * width * nyquist));
  const widest = Math.max(...passband.map((edge, i) => Math.abs(edge - need.stopband[i]))) / nyquist;
  if (widest > 1.5 * width) return make(narrowed);
  const design = make(need.stopband);
  return passband.length === 1 || design.report.transitionPeak <= 1 + passError ? design : make(narrowed);
}

export function byEquiripple(need: Need): Proposal {
  return directForm(shortestEquiripple(need, need.passError, need.stopError), need);
}

/** For the methods that start from an exchange of their own, so that a long filter is not designed three times. */
const MAX_PROTOTYPE_LENGTH = 1000;

/** A spectral factor's prototype has twice the decibels, and rounding hides more than twice this. */
const MAX_FACTORED_DB = 90;
const MAX_FACTORED_LENGTH = 800;

/** The spectral factor (Herrmann and Schuessler, 1970), which is shorter than linear phase; else the zeros are reflected. */
export function byMinimumPhase(need: Need): Proposal {
  checkLength(roughLength(need.width, need.passError, need.stopError), MAX_PROTOTYPE_LENGTH);
  const convert = (prototype: Fir, magnitude: "same" | "sqrt"): Proposal => {
    const fftLength = Math.min(2 ** 18, nextPowerOfTwo(256 * prototype.taps.length));
    return { ...directForm(minimumPhase({ taps: prototype, magnitude, fftLength }), need), prototype };
  };
  const [pass, stop] = [0.97 * need.passError, 0.97 * need.stopError];
  if (
    need.attenuationDb <= MAX_FACTORED_DB &&
    roughLength(need.width, 2 * pass, stop ** 2 / 2) <= MAX_FACTORED_LENGTH
  ) {
    const factored = convert(shortestEquiripple(need, 2 * pass, stop ** 2 / 2, { parity: "odd" }), "sqrt");
    if (meets(factored.design, need)) return factored;
  }
  return convert(shortestEquiripple(need, pass, stop), "same");
}

/** The share of the errors that the design takes; the rest is left for rounding. */
const DESIGN_SHARE = 0.6;

/** An equiripple filter whose taps are short sums of signed powers of two, so that each product is a few adds. */
export function byMultiplierless(need: Need): Proposal {
  checkLength(roughLength(need.width, need.passError, need.stopError), MAX_PROTOTYPE_LENGTH);
  const prototype = shortestEquiripple(need, DESIGN_SHARE * need.passError, DESIGN_SHARE * need.stopError);
  const fewestBits = Math.ceil(-Math.log2(Math.min(need.passError, need.stopError)));
  const roundings = Array.from({ length: 10 }, (_, more) => fewestBits + more).flatMap((fractionBits) =>
    [0, 1, 2, 3].map((fewer) => {
      const signedDigits = Math.max(1, Math.ceil(fewestBits / 2) - fewer);
      const integers = prototype.taps.map((tap) => roundToSignedDigits(tap * 2 ** fractionBits, signedDigits));
      return { fractionBits, signedDigits, integers, ...adderOperations(integers, need) };
    }),
  );
  const found = roundings
    .sort((a, b) => a.adds - b.adds)
    .find(({ integers, fractionBits }) => {
      const taps = integers.map((integer) => integer / 2 ** fractionBits);
      return mayMeet(taps, need) && meets(taps, need);
    });
  if (!found) throw new Unmet(`no rounding to at most ${fewestBits + 9} bits keeps the ripple and attenuation`);
  const { fractionBits, signedDigits, multiplications, adds } = found;
  const design = quantize(prototype, { bits: fractionBits + 2, fractionBits, signedDigits }) as Fir;
  return {
    structure: `${design.taps.length} taps of up to ${signedDigits} signed digits`,
    design,
    prototype,
    multiplications,
    adds,
  };
}

function adderOperations(integers: number[], need: Need): Operations {
  const stage = countTaps(integers);
  const forProducts = distinctTaps(integers).reduce((sum, integer) => sum + signedDigitsOf(integer).length - 1, 0);
  return cascadeOperations([{ ...stage, multiplications: 0, adds: stage.adds + forProducts }], need);
}

export function byRecursion(family: (options: IirOptions) => IirResult, need: Need): Proposal {
  const { passband, stopband, sampleRate } = need;
  // These designs touch their limits exactly, so rounding would carry them over.
  const [rippleDb, attenuationDb] = [tidy(0.999 * need.rippleDb), tidy(need.attenuationDb + 0.01)];
  const design = family({ passband, stopband, rippleDb, attenuationDb, sampleRate });
  const structure = `IIR of order ${design.report.order * passband.length}`;
  return { structure, design, ...sectionOperations(design.sos, need) };
}
