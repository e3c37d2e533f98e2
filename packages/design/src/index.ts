export {
  maxflatHalfband,
  type MaxflatHalfbandOptions,
  type MaxflatHalfbandReport,
} from "./halfband/maxflat-halfband.js";
export type { Complex } from "@subband/core/internal";
export { windowFir, type WindowFirOptions, type WindowFirReport } from "./fir/window-fir.js";
export { frequencyResponse } from "./response/frequency-response.js";
export type { FrequencyResponse, FrequencyResponseOptions } from "./response/frequency-response.js";
export { frequencyResponse2d } from "./response/frequency-response-2d.js";
export type { FrequencyResponse2d, FrequencyResponse2dOptions } from "./response/frequency-response-2d.js";
export type { Band, BandsReport } from "./response/measure-bands.js";
export { polesZeros, type PolesZeros } from "./response/poles-zeros.js";
export { impulseResponse, stepResponse, type TimeResponseOptions } from "./response/time-response.js";
export type { ResponseType } from "./specification/edges.js";
export { minimumPhase, type MinimumPhaseOptions, type MinimumPhaseReport } from "./minimum-phase/minimum-phase.js";
export { equiripple, type EquirippleOptions, type EquirippleReport } from "./equiripple/equiripple.js";
export type { BandOptions, BandType } from "./specification/bands.js";
export type { PassStopOptions } from "./specification/edges.js";
export { fractionalDelay, type FractionalDelayOptions, type FractionalDelayReport } from "./fir/fractional-delay.js";
export { frequencySampledFir } from "./fir/frequency-sampled-fir.js";
export type { FrequencySampledFirOptions, FrequencySampledFirReport } from "./fir/frequency-sampled-fir.js";
export { leastSquaresFir, type LeastSquaresFirOptions, type LeastSquaresFirReport } from "./fir/least-squares-fir.js";
export { raisedCosine, type RaisedCosineOptions, type RaisedCosineReport } from "./fir/raised-cosine.js";
export { savitzkyGolay, type SavitzkyGolayOptions, type SavitzkyGolayReport } from "./fir/savitzky-golay.js";
export { biquad, type BiquadOptions, type BiquadReport, type BiquadType } from "./iir/biquad.js";
export { bessel, butterworth, chebyshev1, chebyshev2, elliptic } from "./iir/classical.js";
export type { BesselOptions, IirOptions, IirReport, IirResult } from "./iir/classical.js";
export { cascade, type CascadeReport } from "./structures/cascade.js";
export { quantize, type QuantizeOptions, type QuantizeReport } from "./structures/quantize.js";
export {
  latticeHalfband,
  type LatticeHalfbandOptions,
  type LatticeHalfbandReport,
} from "./halfband/lattice-halfband.js";
export { analogHilbert, type AnalogHilbert, type AnalogHilbertOptions } from "./bandlimited-hilbert/analog-filter.js";
export { bandlimitedHilbert, type BandlimitedHilbertOptions } from "./bandlimited-hilbert/bandlimited-hilbert.js";
export type { BandlimitedHilbertReport, ContinuousCurves } from "./bandlimited-hilbert/bandlimited-hilbert.js";
export { projectionFir, type ProjectionFirOptions, type ProjectionFirReport } from "./projection/projection-fir.js";
export type { Region } from "./projection/regions.js";
export { nyquistFactor, type NyquistFactorOptions, type NyquistFactorReport } from "./nyquist/nyquist-factor.js";
export { minimumPhaseMagnitude, type MinimumPhaseMagnitudeOptions } from "./seismic/minimum-phase-magnitude.js";
export type { MinimumPhaseMagnitudeReport } from "./seismic/minimum-phase-magnitude.js";
export { pathEffect, type PathEffectOptions, type PathEffectReport } from "./seismic/path-effect.js";
export { siteEffect, type SiteEffectOptions, type SiteEffectReport } from "./seismic/site-effect.js";
export { sourcePulse, type SourcePulseOptions, type SourcePulseReport } from "./seismic/source-pulse.js";
export { createNestedHalfbandFilter, nestedHalfbandFilter } from "./halfband/nested-halfband-filter.js";
export type { NestedHalfbandFilterOptions } from "./halfband/nested-halfband-filter.js";
export { equirippleHalfband } from "./halfband/equiripple-halfband.js";
export type { EquirippleHalfbandOptions, EquirippleHalfbandReport } from "./halfband/equiripple-halfband.js";
export { createHalfbandLatticeFilter, halfbandLatticeFilter } from "./halfband/halfband-lattice-filter.js";
export type { HalfbandLatticeFilterOptions } from "./halfband/halfband-lattice-filter.js";
export type { StreamingOutputs } from "./networks/several-outputs.js";
export { equirippleMthBand } from "./mth-band/equiripple-mth-band.js";
export type { EquirippleMthBandOptions, EquirippleMthBandReport } from "./mth-band/equiripple-mth-band.js";
export { fractionalHilbert } from "./fractional-hilbert/fractional-hilbert.js";
export type { FractionalHilbertOptions, FractionalHilbertReport } from "./fractional-hilbert/fractional-hilbert.js";
export { fractionalHilbertFilter } from "./fractional-hilbert/fractional-hilbert-filter.js";
export { createFractionalHilbertFilter } from "./fractional-hilbert/fractional-hilbert-filter.js";
export type { FractionalHilbertFilterOptions } from "./fractional-hilbert/fractional-hilbert-filter.js";
export type { StreamingFractionalHilbertOptions } from "./fractional-hilbert/fractional-hilbert-filter.js";
export { selectiveEdges } from "./fractional-hilbert/selective-edges.js";
export type { SelectiveEdges, SelectiveEdgesOptions } from "./fractional-hilbert/selective-edges.js";
export { maxflatDiamond, type MaxflatDiamondOptions, type MaxflatDiamondReport } from "./diamond/maxflat-diamond.js";
export { quincunxConvert, type QuincunxConvertOptions } from "./diamond/quincunx-convert.js";
export { maxflatLowpass, type MaxflatLowpassOptions, type MaxflatLowpassReport } from "./maxflat/maxflat-lowpass.js";
export { interpolatedMaxflat } from "./maxflat/interpolated-maxflat.js";
export type { InterpolatedMaxflatOptions, InterpolatedMaxflatReport } from "./maxflat/interpolated-maxflat.js";
export { blockCascade, type BlockCascadeOptions, type BlockCascadeReport } from "./maxflat/block-cascade.js";
export type { CascadeStage } from "./maxflat/stages.js";
export { blockCascadeFilter, createBlockCascadeFilter } from "./maxflat/block-cascade-filter.js";
export type { BlockCascadeFilterOptions } from "./maxflat/block-cascade-filter.js";
