// Sample by sample. As in `mix`, a signal that is shorter along the last axis is padded with zeros.
import { like, toNdArray, type DataInput, type Like, type NdArray } from "../arrays/data.js";
import { checkNumber } from "../errors/checks.js";
import { inCommonShape, zerosFor } from "./common-shape.js";
import { mix } from "./mix.js";

/** A signal, or one number for all samples. */
export type Operand = DataInput | number;

/** The result for a signal of type `T` and further operands `More`. */
export type Combined<T extends DataInput, More extends Operand[]> = Like<T | Exclude<More[number], number>>;

const signalsAmong = (operands: Operand[]): DataInput[] => operands.filter((operand) => typeof operand !== "number");

const numbersAmong = (operands: Operand[]): number[] =>
  operands.filter((operand) => typeof operand === "number").map((value) => checkNumber("constant", value));

function signedSum(x: DataInput, others: Operand[], sign: number): NdArray {
  const signals = signalsAmong(others);
  const offset = sign * numbersAmong(others).reduce((total, value) => total + value, 0);
  const sum = toNdArray(mix([x, ...signals], { gains: [1, ...signals.map(() => sign)] }));
  if (offset !== 0) for (let n = 0; n < sum.re.length; n++) sum.re[n] += offset;
  return sum;
}

/**
 * The sum of signals and numbers.
 * @example add([1, 2], [10, 20], 100) // 111, 122
 */
export function add<T extends DataInput, More extends Operand[]>(x: T, ...others: More): Combined<T, More> {
  return like(x, signedSum(x, others, 1));
}

/**
 * `x` less each of the others.
 * @example subtract([5, 7], [1, 2]) // 4, 5
 */
export function subtract<T extends DataInput, More extends Operand[]>(x: T, ...others: More): Combined<T, More> {
  return like(x, signedSum(x, others, -1));
}

function multiplyInPlace({ re, im }: NdArray, by: NdArray): void {
  if (im && by.im) {
    for (let n = 0; n < re.length; n++) {
      const real = re[n] * by.re[n] - im[n] * by.im[n];
      im[n] = re[n] * by.im[n] + im[n] * by.re[n];
      re[n] = real;
    }
    return;
  }
  for (const part of im ? [re, im] : [re]) for (let n = 0; n < part.length; n++) part[n] *= by.re[n];
}

/**
 * The product of signals and numbers.
 * @example multiply([1, 2], [3, 4], 10) // 30, 80
 */
export function multiply<T extends DataInput, More extends Operand[]>(x: T, ...others: More): Combined<T, More> {
  const factor = checkNumber(
    "constant",
    numbersAmong(others).reduce((total, value) => total * value, 1),
  );
  const arrays = inCommonShape("multiply", [x, ...signalsAmong(others)]);
  const product = zerosFor(arrays, arrays[0].shape);
  product.re.fill(factor);
  for (const array of arrays) multiplyInPlace(product, array);
  return like(x, product);
}
