export const center = { doc: "The middle of the transition", unit: "frequency", above: 0, example: 0.2 };

export const width = {
  doc: "Of the transition, between gains of about 0.95 and 0.05",
  unit: "frequency",
  above: 0,
  example: 0.1,
};
