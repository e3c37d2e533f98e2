export { createResampler, resample, type ResampleOptions } from "./resampling/resample.js";
