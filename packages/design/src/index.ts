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
