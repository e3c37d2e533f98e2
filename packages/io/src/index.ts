export { memorySink, type ByteSink } from "./bytes/sink.js";
export type { ByteSource } from "./bytes/source.js";
export { exportDesign, type ExportOptions } from "./export/export-design.js";
export type { FormatName } from "./formats.js";
export type { Contents, ReadOptions, TextOptions, WriteOptions } from "./options.js";
export { read } from "./read.js";
export { collect } from "./samples/records.js";
export type { Encoding } from "./samples/types.js";
export { write } from "./write.js";
