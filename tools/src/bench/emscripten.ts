// Peers from npm that are C libraries compiled to WebAssembly.
import { MissingPeer } from "./row.js";

export type EmscriptenModule = Record<`_${string}`, (...values: number[]) => number> & {
  HEAPF32: Float32Array;
  HEAPU32: Uint32Array;
};

export async function loadEmscripten(name: string): Promise<EmscriptenModule> {
  const loaded: unknown = await import(name).catch((error: unknown) => {
    throw (error as { code?: string }).code === "ERR_MODULE_NOT_FOUND" ? new MissingPeer(name) : error;
  });
  return (loaded as { default: () => Promise<EmscriptenModule> }).default();
}
