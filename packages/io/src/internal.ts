// Shared with Subband's own packages. Not a public interface.
export { ForeignCodecError } from "./audio/foreign.js";
export { summarize, type SegmentSummary, type Summary } from "./describe.js";
export { exportFormatOf } from "./export/export-design.js";
export { EXPORT_FORMATS, NUMBER_TYPES } from "./export/options.js";
export { sigmfPair } from "./radio/sigmf-files.js";
export { streamSource } from "./bytes/source.js";
export { FORMAT_NAMES, formatByExtension } from "./formats.js";
export { asDesign, detectFormat, READ_CHOICES } from "./read.js";
export { kindOf } from "./samples/records.js";
export { ENCODINGS } from "./samples/types.js";
export { formatToWrite, WRITTEN_FORMATS } from "./write.js";
