import { DataError, type NdArray, type RealArray } from "@subband/core";
import { allocate, precisionOf } from "@subband/core/internal";

/** The latest values of one row of a stream. */
export class History {
  /** How many values have come. */
  end = 0;
  private kept: NdArray | undefined;

  constructor(private readonly keep: number) {}

  /** The kept values and then `block`, in the first block's precision. The last has the index `end` - 1. */
  append(block: NdArray = { shape: [0], re: new Float64Array(0) }): NdArray {
    const { kept } = this;
    if (kept && block.re.length > 0 && Boolean(kept.im) !== Boolean(block.im)) {
      throw new DataError("blocks must be all real or all complex; call reset() between signals");
    }
    const held = kept?.re.length ?? 0;
    const join = (before: RealArray | undefined, after: RealArray | undefined): RealArray => {
      const joined = allocate(held + block.re.length, precisionOf(kept ?? block));
      joined.set(before ?? []);
      joined.set(after ?? [], held);
      return joined;
    };
    const re = join(kept?.re, block.re);
    const im = (kept ?? block).im && join(kept?.im, block.im);
    this.end += block.re.length;
    if (re.length > 0)
      this.kept = { shape: [Math.min(this.keep, re.length)], re: re.slice(-this.keep), im: im?.slice(-this.keep) };
    return { shape: [re.length], re, im };
  }
}
