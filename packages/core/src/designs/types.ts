// Designs are plain JSON: `JSON.stringify` stores one, and a parsed file is accepted wherever a design is.

export type NestedList = number[] | NestedList[];

/** Convolution taps of any dimension, real or complex. */
export type Taps = NestedList | { re: NestedList; im: NestedList };

/** Figures measured on the result, never assumed from the request. */
export type Report = object;

/** What Subband records on every design it makes. All of it is optional on input. */
export interface DesignRecord<R extends Report = Report> {
  /** The id of the design method, such as "maxflat-halfband". */
  method?: string;
  params?: Record<string, unknown>;
  sampleRate?: number;
  /** True if made without a sample rate: 1 is Nyquist, and the design fits a signal of any rate. */
  normalized?: boolean;
  report?: R;
  warnings?: string[];
}

export interface FirDesign<T extends Taps = Taps> extends DesignRecord {
  kind: "fir";
  taps: T;
  /** In samples; one per axis if N-D. */
  delay?: number | number[];
}

export interface IirDesign extends DesignRecord {
  kind: "iir";
  /** Second-order sections, each [b0, b1, b2, 1, a1, a2]. */
  sos: number[][];
}

export interface BankFilter<T extends Taps = Taps> {
  taps: T;
  /** The index of time 0. */
  origin: number | number[];
}

/** Band 0 is the lowpass, and sums to the square root of the number of bands. */
export interface BankDesign<T extends Taps = Taps> extends DesignRecord {
  kind: "bank";
  analysis: BankFilter<T>[];
  synthesis: BankFilter<T>[];
  decimation: number[] | { lattice: number[][] };
}

export interface TreesDesign<T extends Taps = Taps> extends DesignRecord {
  kind: "trees";
  trees: BankDesign<T>[];
}

export type Design = FirDesign | IirDesign | BankDesign | TreesDesign;

/** A design as a method returns it: with every recorded field, and a report of type `R`. */
export type Designed<D extends Design, R extends Report> = Omit<D, "report"> & Required<DesignRecord<R>>;

/** A FIR design, or its taps alone. */
export type FirInput = FirDesign | ArrayLike<number> | Taps;

export type FilterInput = FirInput | IirDesign;

/** A bank, or a wavelet's name such as "db4". */
export type BankInput = BankDesign | string;
