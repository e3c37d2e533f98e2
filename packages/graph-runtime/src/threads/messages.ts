import type { Notice, Operation, Reply } from "../stages/requests.js";

export interface Request {
  id: number;
  stage: number;
  operation: Operation;
  argument: unknown;
}

/** An error as plain data: cloning one would lose its name and its parameter. */
export interface ErrorFields {
  name: string;
  message: string;
  parameter?: string;
  stack?: string;
}

export type Response =
  { id: number; reply: Reply<unknown> } | { id: number; error: ErrorFields } | { stage: number; notice: Notice };

export function fieldsOf(error: unknown): ErrorFields {
  if (!(error instanceof Error)) return { name: "Error", message: String(error) };
  return { name: error.name, message: error.message, parameter: (error as ErrorFields).parameter, stack: error.stack };
}

/**
 * Readies a message so that no samples are serialised: every array travels as transferred memory. With `owned`, an
 * array that fills its buffer is moved; any other is copied once, since the sender still needs it.
 */
export function pack<T>(message: T, owned: boolean): { message: T; transfer: ArrayBuffer[] } {
  const buffers = new Set<ArrayBuffer>();
  const visit = (value: unknown): unknown => {
    if (value instanceof Float64Array || value instanceof Float32Array) {
      const { buffer } = value;
      // An array that appears twice is copied the second time, so that the receiver may move each on separately.
      const fills = buffer instanceof ArrayBuffer && value.length > 0 && value.byteLength === buffer.byteLength;
      const array = owned && fills && !buffers.has(buffer) ? value : value.slice();
      buffers.add(array.buffer as ArrayBuffer);
      return array;
    }
    if (Array.isArray(value)) return typeof value[0] === "number" ? value : value.map(visit);
    if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, visit(item)]));
  };
  return { message: visit(message) as T, transfer: [...buffers] };
}
