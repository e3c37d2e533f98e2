/** A short chain with a null at its output's Nyquist frequency, for a node to start from until a design is wired to it. */
export const exampleChain = {
  kind: "fir",
  taps: [0.25, 0.25, 0.25, 0.25],
  report: { structure: { stages: [{ type: "fir", taps: [0.25, 0.25, 0.25, 0.25], down: 2 }] } },
};
