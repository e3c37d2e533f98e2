/** An instantiated WebAssembly module. Its memory is scratch space: nothing in it is owed to a caller. */
export interface Kernel<Exports> {
  readonly exports: Exports;
  /** Whoever last left tables in the memory, so that they can skip writing them again. */
  resident: unknown;
  /** Grows the memory to at least `bytes` and returns it. Views made earlier may be detached. */
  reserve(bytes: number): ArrayBuffer;
}

const PAGE_BYTES = 65536;
let plainOnly = false;

/** Runs `work` on the plain TypeScript twins, as where WebAssembly is forbidden. They are the kernels' oracle. */
export function withoutKernels<T>(work: () => T): T {
  const before = plainOnly;
  plainOnly = true;
  try {
    return work();
  } finally {
    plainOnly = before;
  }
}

function instantiate<Exports>(base64: string): Kernel<Exports> | undefined {
  let exports: WebAssembly.Exports;
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    exports = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch {
    // No WebAssembly, no SIMD, or a content security policy that forbids compiling.
    return undefined;
  }
  const memory = exports.memory as WebAssembly.Memory;
  return {
    exports: exports as Exports,
    resident: undefined,
    reserve(bytes) {
      const missing = bytes - memory.buffer.byteLength;
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      return memory.buffer;
    },
  };
}

/** A getter that instantiates the module on first use. It gives undefined where the plain twin must serve. */
export function lazyKernel<Exports>(base64: string): () => Kernel<Exports> | undefined {
  let kernel: Kernel<Exports> | undefined;
  let tried = false;
  return () => {
    if (plainOnly) return undefined;
    if (!tried) kernel = instantiate<Exports>(base64);
    tried = true;
    return kernel;
  };
}

/** Rounds a byte address up to a cache line. */
export function aligned(address: number): number {
  return Math.ceil(address / 64) * 64;
}
