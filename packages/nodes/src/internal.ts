// For Subband's own command. Not a public interface.
import type { Plugin } from "@subband/graph-runtime";
import { loaders } from "./generated/loaders.js";

/** The standard plug-ins that hold these nodes; all of them if none is named, or if one is unknown. */
export async function loadStandardPlugins(ids: readonly string[] = []): Promise<Plugin[]> {
  const known = ids.length > 0 && ids.every((id) => loaders.some((loader) => loader.ids.includes(id)));
  const wanted = loaders.filter((loader) => !known || ids.some((id) => loader.ids.includes(id)));
  return (await Promise.all(wanted.map((loader) => loader.load()))).map((module) => module.default);
}
