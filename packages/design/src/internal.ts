// Shared among Subband's own packages, which depend on each other by exact version. Not a public interface.
export { MAX_FIR_LENGTH } from "./fir/window-fir.js";
export { gaugeOf, measureBands, type Gauge } from "./response/measure-bands.js";
export { rateFor } from "./response/stages.js";
export { RESPONSES } from "./specification/edges.js";
export { fromLogMagnitude } from "./minimum-phase/cepstrum.js";
export { MINIMUM_PHASE_MAGNITUDES, MINIMUM_PHASE_METHODS } from "./minimum-phase/minimum-phase.js";
