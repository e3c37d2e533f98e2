import type { Design } from "@subband/core";
import { stringify } from "../json/stringify.js";

export interface ExportOptions {
  format?: "json";
}

export function exportDesign(design: Design, _options: ExportOptions = {}): string {
  return `${stringify(design)}\n`;
}
