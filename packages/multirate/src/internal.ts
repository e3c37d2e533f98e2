// Shared among Subband's own packages, which depend on each other by exact version. Not a public interface.
export { RESAMPLE_PHASES, RESAMPLE_QUALITIES } from "./resampling/plan.js";
export { resampledLength } from "./resampling/resample.js";
export { channelizerFor, frameCount } from "./channelizer/channelize.js";
export { CHANNELIZER_LIMITS, layoutOf } from "./channelizer/layout.js";
export { synthesizedLength, synthesizerFor } from "./channelizer/synthesize-channels.js";
export { MAX_COMPENSATOR_LENGTH } from "./cic/cic-compensator.js";
export { CIC_LIMITS } from "./cic/cic-filter.js";
export { cicLateness } from "./cic/cic.js";
export { COSINE_BANK_LIMITS } from "./cosine-modulated/cosine-modulated-bank.js";
export { FARROW_LIMITS } from "./farrow/farrow-delay.js";
export { downsampledLength } from "./integer-rates/downsample.js";
export { MAX_RATE_FACTOR } from "./integer-rates/upsample.js";
