// Shared among Subband's own packages, which depend on each other by exact version. Not a public interface.
export {
  allocate,
  like,
  MAX_ARRAY_LENGTH,
  precisionOf,
  sizeOf,
  toData,
  toNdArray,
  toPrecision,
} from "./arrays/data.js";
export { checkAxis, mapLines, type Line } from "./arrays/lines.js";
export { arraysOf } from "./arrays/results.js";
export { checkDesignRate, designRecord, nyquistOf, rateOfDesign } from "./designs/record.js";
export { delayOf, lineTapsOf, nest, realTapsOf, tapsOf, type TapArray } from "./designs/taps.js";
export { checkChoice, checkInteger, checkList, checkNumber, isList, refuse, showValue } from "./errors/checks.js";
export { warn } from "./errors/feedback.js";
export { nextPowerOfTwo, planFft, type FftPlan } from "./fft/plan.js";
export { complexProduct, streamingFilter, type ComplexParts } from "./filtering/complex-stream.js";
export { PolyphaseStream, upfirdnLength, type RealStream } from "./filtering/polyphase-stream.js";
export { aligned, lazyKernel, withoutKernels, type Kernel } from "./kernels/kernel.js";
export { readerOf, runPolyphase, type PolyphaseFilter, type SampleReader } from "./kernels/polyphase.js";
export { createRandom, type Random } from "./random/random.js";
export { chirpSource } from "./generators/chirp.js";
export { generatedLength, type ExtentOptions } from "./generators/extent.js";
export { impulseSource } from "./generators/impulse.js";
export { noiseSource } from "./generators/noise.js";
export { tonesSource } from "./generators/tones.js";
export { besselI0, kaiserBetaFor, kaiserLengthFor } from "./windows/kaiser.js";
export { sinc, WINDOW_NAMES } from "./windows/window-function.js";
export { productError, sumError } from "./numerics/compensated.js";
export * as complex from "./numerics/complex.js";
export type { Complex } from "./numerics/complex.js";
export { solveLeastSquares, solveLinear, solvePositiveDefinite } from "./numerics/linear-systems.js";
export { evaluatePolynomial, multiplyPolynomials, polynomialFromRoots } from "./numerics/polynomial.js";
export { polynomialRoots } from "./numerics/polynomial-roots.js";
export { findRoot, minimizeScalar } from "./numerics/scalar-search.js";
export { watchNonFinite } from "./arrays/non-finite.js";
export { MAX_FFT_LENGTH } from "./fft/fft.js";
export { nextFastLength } from "./fft/lengths.js";
export { DETRENDS, MAX_FRAME_LENGTH } from "./spectra/frames.js";
export { powerFrames, SCALINGS } from "./spectra/power.js";
export { WELCH_SKIPS, WelchAverage } from "./spectra/welch.js";
export { isIir, sectionsOf } from "./designs/sections.js";
export { watched } from "./filtering/complex-stream.js";
export { EDGES } from "./filtering/edges.js";
export { CONVOLUTION_METHODS, runConvolution } from "./kernels/convolution.js";
export { RecentCache } from "./kernels/recent.js";
export { ecgExtent, ecgSource } from "./generators/ecg.js";
export { seismicArrivalSource, seismicExtent } from "./generators/seismic-arrival.js";
export { IMAGE_PATTERNS, TEST_FULL_SCALE, VOLUME_PATTERNS } from "./generators/test-image.js";
export { checkAddNoise, MAX_NOISE_SEQUENCE, noiseAdder } from "./operators/add-noise.js";
export { SampleBuffer } from "./filtering/sample-buffer.js";
export { axesOf, streamLines, type AxesOptions } from "./filtering/stream-lines.js";
export { checkChannels } from "./operators/channels.js";
export { constantSource } from "./operators/constant.js";
export { QUANTITIES } from "./operators/decibels.js";
export { MAX_DELAY } from "./operators/delay.js";
export { TRENDS } from "./operators/detrend.js";
export { MAX_GAIN_DB } from "./operators/gain.js";
export { MEASURES } from "./operators/normalize.js";
export { Moments } from "./operators/statistics.js";
export { cropped, trimSpans } from "./operators/trim.js";
export { lejaOrder } from "./numerics/polynomial.js";
export { gaussLegendre, oscillatoryRule } from "./numerics/quadrature.js";
export { jacobianOf, withNumericGradient, type Objective, type VectorFunction } from "./numerics/derivatives.js";
export { minimize, type Minimum } from "./numerics/minimize.js";
export { minimizeConstrained } from "./numerics/minimize-constrained.js";
export { minimizeSquares } from "./numerics/minimize-squares.js";
export { multistart, progressBetween } from "./numerics/multistart.js";
export { chosenFactor, FACTOR_PHASES, spectralFactor, tapsFromZeros, zeroGroups } from "./numerics/spectral-factor.js";
export type { FactorPhase, FactorZeros } from "./numerics/spectral-factor.js";
export { autocorrelationZeros, spectrumZeros } from "./numerics/spectrum-zeros.js";
export { addScaled, applyRows, dot, largest } from "./numerics/vectors.js";
export { MAX_LAGS, pooledAutocorrelation } from "./spectra/autocorrelation.js";
export { minimizeSimplex } from "./numerics/minimize-simplex.js";
export { nullSpace, pointAt, rightSingularVectors, solutionSpace } from "./numerics/singular-vectors.js";
export type { AffineSpace } from "./numerics/singular-vectors.js";
export { HILBERT_BOUNDARIES } from "./aperiodic/aperiodic-hilbert.js";
export { MAX_CEPSTRUM_LENGTH } from "./cepstrum/cepstrum.js";
export { chebyshevWindow } from "./windows/chebyshev.js";
export { minimaxFit } from "./numerics/minimax-fit.js";
export { extendArray } from "./filtering/edges.js";
