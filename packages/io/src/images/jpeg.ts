import { DataError } from "@subband/core";
import jpeg from "jpeg-js";
import { Fields } from "../bytes/fields.js";
import { MAX_PIXELS } from "../bytes/limits.js";
import { readAll } from "../bytes/source.js";
import type { Reader } from "../options.js";
import { checkImageSize, imageOf, type ImageLayout } from "./image.js";

/** From the frame header (ITU T.81, B.2.2), since the decoder makes grey into RGB. */
function layoutOf(file: Fields): ImageLayout {
  if (file.u16(0) !== 0xffd8) file.refuse("the signature", 0, "is not that of JPEG");
  for (let at = 2; ; at += file.u16(at) === 0xffff ? 1 : 2 + file.u16(at + 2)) {
    const marker = file.u16(at);
    if (marker < 0xffc0 || marker > 0xffcf || [0xffc4, 0xffc8, 0xffcc].includes(marker)) continue;
    if (marker > 0xffc2 || file.u8(at + 4) !== 8)
      file.refuse("the frame", at, "is not 8-bit baseline or progressive JPEG");
    const [height, width] = [file.u16(at + 5), file.u16(at + 7)];
    // Each block of 8 x 8 takes at least a bit.
    if ((width * height) / 512 > file.bytes.length)
      file.refuse("the image size", at + 5, `is ${width} x ${height}, more than the file can hold`);
    return { height, width, planes: file.u8(at + 9) === 1 ? 1 : 3, type: "uint8" };
  }
}

export const read: Reader = async (source) => {
  const bytes = await readAll(source);
  const layout = layoutOf(new Fields(bytes, "a JPEG segment", false));
  checkImageSize(layout);
  let pixels: Uint8Array;
  try {
    const limits = { maxResolutionInMP: MAX_PIXELS / 1e6, maxMemoryUsageInMB: 8192 };
    pixels = jpeg.decode(bytes, { useTArray: true, formatAsRGBA: false, tolerantDecoding: false, ...limits }).data;
  } catch (error) {
    throw new DataError(`the JPEG is damaged or cut short: ${(error as Error).message}`);
  }
  return imageOf(pixels, layout, 3);
};
