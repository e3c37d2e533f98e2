// One-shot functions made from their streams, so that the two cannot disagree.
import { allocate, precisionOf, type NdArray, type RealArray } from "../arrays/data.js";
import { checkAxis, mapLines } from "../arrays/lines.js";
import { checkList, isList, refuse } from "../errors/checks.js";
import type { RealStream } from "./polyphase-stream.js";

export interface AxesOptions {
  /** One axis or several; [0, 1] is both ways in an image. Default: the last. */
  axis?: number | readonly number[];
}

/** The axes as indices from 0. */
export function axesOf({ axis = -1 }: AxesOptions, shape: readonly number[]): number[] {
  const axes = (isList(axis) ? checkList("axis", axis) : [axis]).map((each) => checkAxis(each, shape));
  return new Set(axes).size === axes.length ? axes : refuse("axis", "a list of different axes", axis);
}

/** Runs a new stream over each line, and each part of a complex one, along each of the axes. */
export function streamLines(x: NdArray, options: AxesOptions, start: () => RealStream): NdArray {
  const whole = (samples: RealArray): RealArray => {
    const stream = start();
    const [head, tail] = [stream.process(samples), stream.flush(precisionOf(samples))];
    if (tail.length === 0) return head;
    const joined = allocate(head.length + tail.length, precisionOf(samples));
    joined.set(head);
    joined.set(tail, head.length);
    return joined;
  };
  return axesOf(options, x.shape).reduce(
    (array, axis) => mapLines(array, axis, ({ re, im }) => ({ re: whole(re), im: im && whole(im) })),
    x,
  );
}
