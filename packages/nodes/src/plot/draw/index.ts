// Draws plot data, in a browser too. For Subband's own studio: not a public interface.
export {
  VIEWS,
  type Axis,
  type Panel,
  type Plot,
  type PlotRequest,
  type Range,
  type Raster,
  type Series,
  type View,
} from "../plot-data.js";
export { PLOT_THEMES, type PlotTheme } from "./colors.js";
export { layOutPlot, type Frame } from "./layout.js";
export { drawPlot } from "./svg.js";
export { formatNumber } from "./ticks.js";
