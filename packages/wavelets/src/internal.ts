// Shared among Subband's own packages, which depend on each other by exact version. Not a public interface.
export { EDGE_MODES } from "./axis/extension.js";
export { resolveBank, type Bank } from "./banks/resolve-bank.js";
export { THRESHOLD_RULES } from "./bands/threshold.js";
export { MOTHER_WAVELETS } from "./continuous/mother-wavelets.js";
export { THRESHOLD_METHODS } from "./denoise/choose-threshold.js";
export { denoiseWithSigma } from "./denoise/denoise.js";
export { denoiseTransformNames } from "./denoise/transforms.js";
export { stack } from "./levels/stack.js";
export { PACKET_COSTS } from "./packets/packet-cost.js";
export { checkAxes } from "./levels/checks.js";
export { energyOf } from "./bands/band-access.js";
export { energyTable } from "./bands/band-energy.js";
