export type { Data, DataInput, Like, NdArray, Precision, RealArray } from "./arrays/data.js";
export type { Table, TableColumn, Transform } from "./arrays/results.js";
export type { Block, Channel, Signal, SignalInfo, SignalStream, StreamInfo, StreamSegment } from "./arrays/signal.js";
export type { RateOptions } from "./designs/record.js";
export type {
  BankDesign,
  BankFilter,
  BankInput,
  Design,
  Designed,
  DesignRecord,
  FilterInput,
  FirDesign,
  FirInput,
  IirDesign,
  NestedList,
  Report,
  Taps,
  TreesDesign,
} from "./designs/types.js";
export { DataError, ParameterError } from "./errors/errors.js";
export type { ProgressOptions, WarningOptions } from "./errors/feedback.js";
export { fft, ifft, irfft, rfft, type FftOptions } from "./fft/fft.js";
export type { StreamingFilter } from "./filtering/complex-stream.js";
export { createFilter, filter, type FilterOptions, type StreamingFilterOptions } from "./filtering/filter.js";
export { createUpfirdn, upfirdn, type Filtered, type UpfirdnOptions } from "./filtering/upfirdn.js";
export { chirp, type ChirpOptions } from "./generators/chirp.js";
export type { ExtentOptions } from "./generators/extent.js";
export { impulse, type ImpulseOptions } from "./generators/impulse.js";
export { noise, type NoiseOptions } from "./generators/noise.js";
export { tones, type TonesOptions } from "./generators/tones.js";
export { mix, type MixOptions } from "./operators/mix.js";
export { windowFunction } from "./windows/window-function.js";
export type { WindowFunctionOptions, WindowName, WindowOptions } from "./windows/window-function.js";
export { istft, type IstftOptions } from "./spectra/istft.js";
export { spectrogram, type Spectrogram, type SpectrogramOptions } from "./spectra/spectrogram.js";
export { spectrum, type Spectrum, type SpectrumOptions } from "./spectra/spectrum.js";
export { stft, type Stft, type StftOptions } from "./spectra/stft.js";
export { analyticSignal, type AnalyticSignalOptions } from "./analytic/analytic-signal.js";
export { createFrequencyShift, frequencyShift } from "./analytic/frequency-shift.js";
export type { FrequencyShifter, FrequencyShiftOptions } from "./analytic/frequency-shift.js";
export { envelope, instantaneousFrequency, instantaneousPhase } from "./analytic/instantaneous.js";
export type { EnvelopeOptions, InstantaneousFrequencyOptions } from "./analytic/instantaneous.js";
export type { InstantaneousPhaseOptions } from "./analytic/instantaneous.js";
export { ecg, type EcgOptions } from "./generators/ecg.js";
export { seismicArrival, type SeismicArrivalOptions } from "./generators/seismic-arrival.js";
export { testImage, testVolume, type TestImageOptions, type TestVolumeOptions } from "./generators/test-image.js";
export { addNoise, type AddNoiseOptions } from "./operators/add-noise.js";
export { compare, type CompareOptions, type Comparison } from "./operators/compare.js";
export { add, multiply, subtract, type Combined, type Operand } from "./operators/arithmetic.js";
export { mergeChannels, pickChannel, splitChannels, type PickChannelOptions } from "./operators/channels.js";
export { imaginary, magnitude, real } from "./operators/complex-parts.js";
export { concatenate, type ConcatenateOptions } from "./operators/concatenate.js";
export { constant, type ConstantOptions } from "./operators/constant.js";
export { decibels, type DecibelsOptions } from "./operators/decibels.js";
export { createDelay, delay, type DelayOptions } from "./operators/delay.js";
export { detrend, type DetrendOptions } from "./operators/detrend.js";
export { gain, type GainOptions } from "./operators/gain.js";
export { normalize, type NormalizeOptions } from "./operators/normalize.js";
export { createStatistics, statistics, type Statistics, type StreamingStatistics } from "./operators/statistics.js";
export { trim, type TrimOptions } from "./operators/trim.js";
export { autocorrelation, type AutocorrelationOptions } from "./spectra/autocorrelation.js";
export { aperiodicHilbert, planAperiodicHilbert, type AperiodicHilbertOptions } from "./aperiodic/aperiodic-hilbert.js";
export { cepstrum, type Cepstrum, type CepstrumOptions } from "./cepstrum/cepstrum.js";
