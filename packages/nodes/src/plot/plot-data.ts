// What a plot shows, reduced to what a screen can hold. The studio and the file writers draw the same data.

export const VIEWS = [
  "waveform",
  "spectrum",
  "spectrogram",
  "constellation",
  "image",
  "magnitude",
  "phase",
  "group-delay",
  "impulse",
  "step",
  "poles-zeros",
  "analog-impulse",
  "analog-amplitude",
  "convergence",
  "wavelets",
  "wavelet-spectrum",
  "bands",
  "scalogram",
  "lines",
] as const;

export type View = (typeof VIEWS)[number];

export type Range = [min: number, max: number];

export interface Axis {
  label: string;
  unit?: string;
  /** As shown. An image's y axis runs from its larger value up to its smaller. */
  range: Range;
  /** All that there is, for zooming out. */
  full?: Range;
  log?: boolean;
  /** Ticks with these names at 0, 1, 2, ... */
  names?: string[];
}

export interface Series {
  /** Series without one stay out of the legend. */
  label?: string;
  /** "envelope" fills between `y` and `upper`; "guide" is a dashed line in a neutral colour. NaN breaks a line. */
  style: "line" | "envelope" | "stems" | "samples" | "dots" | "circles" | "crosses" | "bars" | "guide";
  color: number;
  x: Float64Array;
  y: Float64Array;
  upper?: Float64Array;
}

export interface Raster {
  columns: number;
  rows: number;
  /** Row-major, one plane, or three for red, green and blue. NaN is transparent. */
  planes: Float32Array[];
  /** The outer edges of the first and last column, and row. */
  x: Range;
  y: Range;
  scale: Axis;
  colors: "grey" | "heat" | "signed";
}

export interface Panel {
  x: Axis;
  y: Axis;
  series: Series[];
  raster?: Raster;
  /** One unit is equally long on both axes, and both zoom together. */
  square?: boolean;
}

/** Panels lie one above the other and share their x axis. */
export interface Plot {
  kind: "plot";
  view: View;
  title?: string;
  /** Says what was left out or estimated. */
  note?: string;
  panels: Panel[];
  /** For a volume: how many slices there are. */
  slices?: number;
}

export interface PlotRequest {
  /** Default: the first that suits the value. */
  view?: View;
  title?: string;
  /** In pixels. They bound how much data the plot holds. */
  width: number;
  height: number;
  /** The part to show. */
  x?: Range;
  y?: Range;
  logFrequency?: boolean;
  /** For a volume: the axis to cut, and where. Default: the middle of the first. */
  sliceAxis?: number;
  slice?: number;
}
