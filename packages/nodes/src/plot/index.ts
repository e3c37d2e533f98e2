// Makes plot data from values. For Subband's own studio: not a public interface.
export { plotFile } from "./plot-file.js";
export { asRecording, plotOf, viewsOf } from "./plot-of.js";
export { Extremes, type Recording, type Trace } from "./traces.js";
export { timeBaseOf } from "./views/waveform.js";
export { adviceOf, CHOICES_DRAWN, type AdviceTable, type Choice, type Recipe } from "./advice-table.js";
