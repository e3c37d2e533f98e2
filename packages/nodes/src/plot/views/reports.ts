// Views of what a design's report holds: the analog filter that it samples, and the steps of its iteration.
import type { Design } from "@subband/core";
import { rateOfDesign } from "@subband/core/internal";
import type { ContinuousCurves } from "@subband/design";
import type { PlotRequest } from "../plot-data.js";
import { counting, extentOf, frequencyAxis, joinLabels, linePanel, zoomable } from "./panels.js";
import type { Curve, Source, ViewResult } from "./panels.js";

const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === "number");

const fieldOf = ({ report }: Design, name: string): unknown => (Object(report) as Record<string, unknown>)[name];

export function hasContinuous(design: Design): boolean {
  const curves = Object(fieldOf(design, "continuous")) as Record<string, unknown>;
  return ["time", "idealImpulse", "impulse", "frequency", "idealAmplitude", "amplitude"].every((name) =>
    isNumbers(curves[name]),
  );
}

export const hasSteps = (design: Design): boolean => isNumbers(fieldOf(design, "steps"));

function analogCurves(sources: Source<Design>[], x: "time" | "frequency"): Curve[] {
  return sources.flatMap(({ label, value }, color) => {
    const curves = fieldOf(value, "continuous") as ContinuousCurves;
    const [ideal, windowed] =
      x === "time" ? [curves.idealImpulse, curves.impulse] : [curves.idealAmplitude, curves.amplitude];
    const along = Float64Array.from(curves[x]);
    return [
      { style: "guide", label: color === 0 ? "without the window" : undefined, x: along, y: Float64Array.from(ideal) },
      {
        style: "line",
        color,
        label: joinLabels(sources.length > 1 && label, "windowed"),
        x: along,
        y: Float64Array.from(windowed),
      },
    ];
  });
}

export function analogImpulse(sources: Source<Design>[], request: PlotRequest): ViewResult {
  const curves = analogCurves(sources, "time");
  const unit = rateOfDesign(sources[0].value) === undefined ? "1 = two samples" : "s";
  const x = zoomable({ label: "Time", unit }, extentOf(curves.map((curve) => curve.x)), request);
  return { panels: [linePanel(x, { label: "Impulse response" }, curves, request)], note: "before the delay" };
}

export function analogAmplitude(sources: Source<Design>[], request: PlotRequest): ViewResult {
  const curves = analogCurves(sources, "frequency");
  const x = frequencyAxis(
    rateOfDesign(sources[0].value),
    extentOf(curves.map((curve) => curve.x)),
    curves[0].x[1],
    request,
  );
  return { panels: [linePanel(x, { label: "Amplitude" }, curves, request)] };
}

export function convergence(sources: Source<Design>[], request: PlotRequest): ViewResult {
  const curves = sources.map(({ label, value }): Curve => {
    const y = Float64Array.from(fieldOf(value, "steps") as number[], (step) => Math.log10(Math.max(step, 1e-17)));
    return {
      style: y.length <= 48 ? "samples" : "line",
      label: sources.length > 1 ? label : "",
      x: counting(y.length, 1),
      y,
    };
  });
  const x = zoomable({ label: "Iteration" }, extentOf(curves.map((curve) => curve.x)), request);
  return { panels: [linePanel(x, { label: "Change in the taps", unit: "log10" }, curves, request)] };
}
