// A parameter's description is plain JSON. Validation, flags, forms, help and the JSON Schema are all made from it.
import type { BankInput, Design, FilterInput, FirInput } from "@subband/core";

export interface ParamOptions {
  /** One line. */
  doc: string;
  default?: unknown;
  /** May be left out although it has no default. */
  optional?: boolean;
  /** "dB", "s", "samples", ... or "frequency": the units of the node's or the signal's sample rate. */
  unit?: string;
  /** Folded away in the studio. */
  advanced?: boolean;
  /** A valid value for a required parameter. Help shows it, and the studio starts from it. */
  example?: unknown;
}

/** `min` and `max` include their value; `above` and `below` do not. For a list they bound each item. */
export interface Limits {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  parity?: "even" | "odd";
}

export interface ListOptions extends Limits {
  integer?: boolean;
  minLength?: number;
  maxLength?: number;
}

export interface ParamSpec extends ParamOptions, ListOptions {
  type: "number" | "integer" | "boolean" | "string" | "choice" | "list" | "numbers" | "design" | "path" | "json";
  choices?: readonly (string | number)[];
  kinds?: readonly Design["kind"][];
  access?: "read" | "write";
}

/** `valueType` exists for the compiler only. */
export type Param<T> = ParamSpec & { valueType?: [T] };

type Given<T, O> = Param<O extends { optional: true } ? T | undefined : T>;

/** Builders for the `params` of a node. One with neither `default` nor `optional` is required. */
export const param = {
  number: <O extends ParamOptions & Limits>(options: O): Given<number, O> => ({ type: "number", ...options }),
  integer: <O extends ParamOptions & Limits>(options: O): Given<number, O> => ({ type: "integer", ...options }),
  boolean: <O extends ParamOptions>(options: O): Given<boolean, O> => ({ type: "boolean", ...options }),
  string: <O extends ParamOptions>(options: O): Given<string, O> => ({ type: "string", ...options }),
  choice: <const C extends string | number, O extends ParamOptions>(
    choices: readonly C[],
    options: O,
  ): Given<C, O> => ({
    type: "choice",
    choices,
    ...options,
  }),
  /** A list of numbers. One number, a FIR design, a 1-D signal or a file's path is turned into one. */
  list: <O extends ParamOptions & ListOptions>(options: O): Given<number[], O> => ({ type: "list", ...options }),
  /** One number or a list, passed on as given. */
  numbers: <O extends ParamOptions & ListOptions>(options: O): Given<number | number[], O> => ({
    type: "numbers",
    ...options,
  }),
  fir: <O extends ParamOptions>(options: O): Given<FirInput, O> => ({ type: "design", kinds: ["fir"], ...options }),
  filter: <O extends ParamOptions>(options: O): Given<FilterInput, O> => ({
    type: "design",
    kinds: ["fir", "iir"],
    ...options,
  }),
  bank: <O extends ParamOptions>(options: O): Given<BankInput, O> => ({ type: "design", kinds: ["bank"], ...options }),
  /** A design of any of `kinds`. With "fir" among them a list is accepted too, and with "bank" a name. */
  design: <const K extends Design["kind"], O extends ParamOptions>(
    kinds: readonly K[],
    options: O,
  ): Given<Extract<Design, { kind: K }> | (K extends "fir" ? FirInput : K extends "bank" ? string : never), O> => ({
    type: "design",
    kinds,
    ...options,
  }),
  /** The node receives it absolute; "-" stays as it is. A node with a path to write runs only when asked to write. */
  path: <O extends ParamOptions>(access: "read" | "write", options: O): Given<string, O> => ({
    type: "path",
    access,
    ...options,
  }),
  /** Any other structure, which the node's function must check. `T` includes undefined if it is optional. */
  json: <T>(options: ParamOptions): Param<T> => ({ type: "json", ...options }),
};

export type ParamValues<P> = { [Name in keyof P]: P[Name] extends { valueType?: [infer T] } ? T : never };

export function isRequired(spec: ParamSpec): boolean {
  return spec.default === undefined && !spec.optional;
}
