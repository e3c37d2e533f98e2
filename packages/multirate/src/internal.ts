// Shared among Subband's own packages, which depend on each other by exact version. Not a public interface.
export { RESAMPLE_PHASES, RESAMPLE_QUALITIES } from "./resampling/plan.js";
export { resampledLength } from "./resampling/resample.js";
