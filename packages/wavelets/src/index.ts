export type { EdgeMode } from "./axis/extension.js";
export type { InverseDwtOptions } from "./dwt/decimated-level.js";
export { dwt, idwt, type DwtOptions } from "./dwt/dwt.js";
export { waveletNames } from "./families/named-bank.js";
export { wavelet, type WaveletOptions, type WaveletReport } from "./families/wavelet.js";
export type { OctaveTransform, TransformInput } from "./levels/read-levels.js";
