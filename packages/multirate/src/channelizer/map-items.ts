import { concatenate, DataError, type Data, type NdArray } from "@subband/core";
import { allocate, precisionOf, sizeOf, toNdArray } from "@subband/core/internal";

/** Runs a stream over each item that the last `axes` axes of `x` hold. The axes before them are kept. */
export function mapItems(x: NdArray, axes: number, stream: { process(item: NdArray): Data; flush(): Data }): NdArray {
  if (x.shape.length < axes) throw new DataError(`expected an array of at least ${axes} axes, got ${x.shape.length}`);
  const [leading, shape] = [x.shape.slice(0, -axes), x.shape.slice(-axes)];
  const size = sizeOf(shape);
  const resultAt = (index: number): NdArray => {
    const cut = (part: NdArray["re"]): NdArray["re"] =>
      part.length > 0 ? part.subarray(index * size, (index + 1) * size) : allocate(size, precisionOf(part));
    return toNdArray(concatenate([stream.process({ shape, re: cut(x.re), im: x.im && cut(x.im) }), stream.flush()]));
  };
  const first = resultAt(0);
  if (leading.length === 0) return first;
  const room = (): NdArray["re"] => allocate(sizeOf(leading) * first.re.length, precisionOf(first));
  const out: NdArray = { shape: [...leading, ...first.shape], re: room(), ...(first.im && { im: room() }) };
  for (let index = 0; index < sizeOf(leading); index++) {
    const { re, im } = index === 0 ? first : resultAt(index);
    out.re.set(re, index * re.length);
    if (im) out.im?.set(im, index * re.length);
  }
  return out;
}
