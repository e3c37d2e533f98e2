import { bandlimitedHilbert, projectionFir } from "@subband/design";
import { expect, test } from "vitest";
import { plotOf, viewsOf } from "../plot-of.js";

const panelOf = (value, view) => plotOf([{ label: "design", value }], { view, width: 900, height: 400 }).panels[0];

test("an analog Hilbert filter is drawn in seconds and hertz, with and without its window", () => {
  const design = bandlimitedHilbert({ cutoff: 20000, duration: 0.0022, sampleRate: 48000 });
  const { idealImpulse, impulse, amplitude } = design.report.continuous;
  const inTime = panelOf(design, "analog-impulse");
  expect(inTime.x).toMatchObject({ unit: "s", range: [-0.0011, 0.0011] });
  expect(inTime.series.map(({ y }) => [...y])).toEqual([idealImpulse, impulse]);
  const inFrequency = panelOf(design, "analog-amplitude");
  expect(inFrequency.x.unit).toBe("Hz");
  expect([...inFrequency.series[1].y]).toEqual(amplitude);
});

test("an iteration's steps are drawn on a logarithmic scale, and only designs that have them offer these views", () => {
  const design = projectionFir({ length: 21, passband: [[0, 0.3]], stopband: [[0.6, 1.7]] });
  expect([...panelOf(design, "convergence").series[0].y]).toEqual(design.report.steps.map((step) => Math.log10(step)));
  expect(viewsOf(design)).not.toContain("analog-impulse");
  expect(viewsOf({ kind: "fir", taps: [1, 2], report: { steps: "none" } })).not.toContain("convergence");
});
