// Shared with Subband's own packages. Not a public interface.
export { streamSource } from "./bytes/source.js";
export { extensionOf, FORMAT_NAMES, formatByExtension } from "./formats.js";
export { detectFormat } from "./read.js";
export { kindOf } from "./samples/records.js";
export { isoTime } from "./samples/time.js";
export { ENCODINGS } from "./samples/types.js";
export { formatToWrite, WRITTEN_FORMATS } from "./write.js";
