// Shared among Subband's own packages, which depend on each other by exact version. Not a public interface.
export { EDGE_MODES } from "./axis/extension.js";
export { resolveBank, type Bank } from "./banks/resolve-bank.js";
