// Lawton's and Zhang, Desai and Peng's choices among the zeros of Daubechies' polynomial, after Sablatash and Lodge.
import type { BankDesign, Designed } from "@subband/core";
import { checkChoice, checkInteger, complex, designRecord, polynomialRoots, refuse } from "@subband/core/internal";
import type { Complex } from "@subband/core/internal";
import { autocorrelationOf, conjugateReversal, phaseErrorOf, storedComplex } from "@subband/design/internal";
import { SYMMETRIC_PHASES, symmetricFactor, type ComplexTaps, type SymmetricPhase } from "@subband/design/internal";

export interface ComplexSymmetricWaveletOptions {
  /** Vanishing moments: odd, 3 to 31. The filters have twice as many taps. Default 3. */
  moments?: number;
  /** Both give symmetric taps; with "near-linear" (default) the phase is nearly linear too. */
  phase?: SymmetricPhase;
}

export interface ComplexSymmetricWaveletReport {
  /** The largest error of the lowpass filter's autocorrelation at even lags. */
  orthogonalityError: number;
  /** The largest distance in radians of the phase from its least-squares line, up to half of Nyquist. */
  phaseError: number;
}

/** The zeros inside the unit circle of Daubechies' polynomial, solved in v = 4y = 2 - z - 1/z. */
function innerZeros(moments: number): Complex[] {
  const coefficients = [1];
  for (let k = 1; k < moments; k++) coefficients.push((coefficients[k - 1] * (moments - 1 + k)) / (4 * k));
  return polynomialRoots(coefficients.reverse()).map((v) => {
    const middle = complex.of(1 - v.re / 2, -v.im / 2);
    const root = complex.sqrt(complex.multiply(v, complex.of(v.re / 4 - 1, v.im / 4)));
    const [a, b] = [complex.add(middle, root), complex.subtract(middle, root)];
    return complex.divide(complex.of(1), complex.abs(a) > complex.abs(b) ? a : b);
  });
}

/**
 * An orthogonal two-band bank with the magnitude of Daubechies' and symmetric taps, which only complex filters can have.
 * @example complexSymmetricWavelet({ moments: 3 }).synthesis[0].taps.re // -0.066, 0.110, 0.663, 0.663, 0.110, -0.066
 */
export function complexSymmetricWavelet(
  options: ComplexSymmetricWaveletOptions = {},
): Designed<BankDesign<{ re: number[]; im: number[] }>, ComplexSymmetricWaveletReport> {
  const moments = checkInteger("moments", options.moments ?? 3, { min: 3, max: 31 });
  if (moments % 2 === 0) refuse("moments", "odd, from 3 to 31, since a real zero has no symmetric factor", moments);
  const phase = checkChoice("phase", options.phase ?? "near-linear", SYMMETRIC_PHASES);
  const atNyquist = Array.from({ length: moments }, () => complex.of(-1));
  const unit = symmetricFactor(atNyquist, innerZeros(moments), phase);
  const lowpass = { re: unit.re.map((tap) => Math.SQRT2 * tap), im: unit.im.map((tap) => Math.SQRT2 * tap) };
  const mirrored = conjugateReversal(lowpass);
  const alternate = (part: Float64Array): Float64Array => part.map((tap, n) => (n % 2 === 0 ? tap : -tap));
  const filters: ComplexTaps[] = [lowpass, { re: alternate(mirrored.re), im: alternate(mirrored.im) }];
  const errors = autocorrelationOf(lowpass).map((value, lag) =>
    lag % 2 === 0 ? complex.distance(value, complex.of(Number(lag === 0))) : 0,
  );
  const report = { orthogonalityError: Math.max(...errors), phaseError: phaseErrorOf(lowpass, Math.PI / 2) };
  return {
    kind: "bank",
    analysis: filters.map((taps) => ({ taps: storedComplex(conjugateReversal(taps)), origin: 2 * moments - 1 })),
    synthesis: filters.map((taps) => ({ taps: storedComplex(taps), origin: 0 })),
    decimation: [2, 2],
    ...designRecord("complex-symmetric-wavelet", { moments, phase }, report),
  };
}
