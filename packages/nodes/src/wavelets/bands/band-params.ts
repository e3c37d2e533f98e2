// The band nodes work on a transform's named arrays, or in blocks on the rows of a signal such as analysis-bank's.
import { ParameterError, type StreamInfo, type Transform } from "@subband/core";
import { checkInteger, sizeOf } from "@subband/core/internal";
import { param, type Value } from "@subband/graph-runtime";

export const band = param.string({ doc: "A transform's array, such as detail2 or approx", default: "detail1" });
export const row = param.integer({
  doc: "One index of the band's leading axis (an image's H, V, D are 0, 1, 2), or one row of analysis-bank's output",
  min: 0,
  optional: true,
});

/** The input of `run`, which signals never reach since they are always streamed. */
export const asTransform = (value: Value): Transform => value as Transform;

/** Whether each row of a block lies at `index` along its channel's first axis. */
export function rowTest({ rowShape }: StreamInfo, index: number | undefined): (row: number) => boolean {
  if (rowShape.length === 0)
    throw new ParameterError("in", "the input is a 1-D signal and has no bands; wire a transform or analysis-bank");
  const chosen = checkInteger("row", index, { min: 0, max: rowShape[0] - 1 });
  const inner = sizeOf(rowShape.slice(1));
  return (at) => Math.floor(at / inner) % rowShape[0] === chosen;
}
