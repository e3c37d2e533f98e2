import { extensionOf } from "../file-names.js";

/** The two files of a SigMF recording, given either. Undefined for any other name. */
export function sigmfPair(fileName = ""): { meta: string; data: string } | undefined {
  if (!["sigmf-meta", "sigmf-data"].includes(extensionOf(fileName))) return undefined;
  const base = fileName.slice(0, -"meta".length);
  const named = (part: string): string => (fileName.toLowerCase().endsWith(part) ? fileName : base + part);
  return { meta: named("meta"), data: named("data") };
}
