import { join } from "node:path";
import { expect, test } from "vitest";
import { expectClose, runProgram, runPython, scratchFolder, testWithPrograms } from "#testing";
import { pack } from "../bytes/fields.js";
import { load, loadFile, roundTrip, save, saveFile, signal } from "../fixtures/files.js";

const PLANES =
  "planes = lambda image: (lambda a: a if a.ndim == 2 else a.transpose(2, 0, 1))(np.asarray(image)).astype(float)";

function image(shape, scale, info = {}) {
  const re = new Float64Array(shape.reduce((size, length) => size * length)).map((_, i) => ((i * 37) % 256) * scale);
  return {
    kind: "signal",
    shape,
    re,
    startTime: 0,
    channels: shape.length > 2 ? new Array(shape[0]).fill({}) : [{}],
    spatial: true,
    ...info,
  };
}

testWithPrograms(["python:PIL", "python:numpy"], "images that Pillow wrote have Pillow's pixels", async () => {
  const script = `import numpy as np
from PIL import Image
${PLANES}
random = np.random.default_rng(1)
rgba = Image.fromarray(random.integers(0, 256, (61, 83, 4), dtype="u1"))
images = {mode: rgba.convert("RGB").convert(mode) for mode in ["1", "L", "LA", "P", "RGB"]}
images.update(RGBA=rgba, I16=Image.fromarray(random.integers(0, 65536, (61, 83), dtype="u2")), F=Image.fromarray(random.random((9, 7), dtype="f4")), I=Image.fromarray(random.integers(-9999, 9999, (9, 7), dtype="i4")))
cases = [(mode, "png", {}) for mode in images if mode not in "FI"] + [(mode, "tif", {"compression": "tiff_lzw"}) for mode in images]
cases += [("RGB", "tif", {"compression": c}) for c in ["raw", "packbits", "tiff_adobe_deflate"]]
cases += [(mode, "tif", {"compression": "tiff_lzw", "tiffinfo": {317: p}}) for mode, p in [("RGB", 2), ("I16", 2), ("F", 3)]]
cases += [("L", "jpg", {}), ("RGB", "jpg", {"progressive": True, "subsampling": 0})]
result = []
for mode, extension, options in cases:
  path = f"{given}/{len(result)}-{mode}.{extension}"
  images[mode].save(path, **options)
  back = Image.open(path)
  result.append([path, planes(back.convert("RGB") if mode == "P" else back).shape, planes(back.convert("RGB") if mode == "P" else back)])`;
  for (const [path, shape, pixels] of runPython(script, scratchFolder())) {
    const { value } = await loadFile(path);
    expect(value.shape, path).toEqual(shape);
    // JPEG decoders round differently, in the inverse DCT and again in the colour conversion.
    expectClose(value.re, pixels, path.endsWith("jpg") ? 4 : 0);
  }
});

testWithPrograms(["python:PIL", "python:numpy"], "Pillow reads our PNG and TIFF", async () => {
  const folder = scratchFolder();
  const cases = ["png", "tif"].flatMap((extension) => [
    [image([5, 7], 1, { storedAs: "uint8" }), extension],
    [image([5, 7], 257, { fullScale: 65535 }), extension],
    [image([3, 5, 7], 1, { fullScale: 255 }), extension],
    [image([4, 5, 7], 1, { fullScale: 255 }), extension],
  ]);
  cases.push([image([5, 7], -0.125), "tif"]);
  const paths = cases.map(([, extension], i) => join(folder, `${i}.${extension}`));
  for (const [i, [x]] of cases.entries()) await saveFile(x, paths[i]);
  const script = `import numpy as np\nfrom PIL import Image\n${PLANES}\nresult = [planes(Image.open(path)) for path in given]`;
  runPython(script, paths).forEach((pixels, i) => expectClose(pixels, cases[i][0].re, 0));
});

testWithPrograms(["ffmpeg"], "16-bit colour survives another program's PNG and TIFF", async () => {
  const [cwd, x] = [scratchFolder(), image([3, 9, 11], 251, { storedAs: "uint16" })];
  await saveFile(x, join(cwd, "a.png"));
  runProgram("ffmpeg", ["-i", "a.png", "b.tif", "-flags", "+ildct", "interlaced.png"], { cwd });
  for (const name of ["b.tif", "interlaced.png"]) expect((await loadFile(join(cwd, name))).value.re).toEqual(x.re);
});

test("a volume is a stack of TIFF pages", async () => {
  const volume = image([5, 3, 3], 1, { channels: [{}], storedAs: "int16" });
  expect(await roundTrip(volume, "a.tif")).toMatchObject(volume);
  await expect(save(volume, "a.png")).rejects.toThrow("5 x 3 x 3");
});

test("pixels out of range are clipped and counted, and a 1-D signal is no image", async () => {
  expect((await save(image([4, 4], 2, { fullScale: 255 }), "a.png")).warnings[0]).toMatch(
    /^6 samples were clipped to the range 0 to 255/,
  );
  await expect(save(signal([[1, 2]]), "a.png")).rejects.toThrow("use the plot node");
});

test("a PNG whose header disagrees with its data is refused before it is decoded", async () => {
  const png = Buffer.from((await save(image([8, 8], 1), "a.png")).bytes);
  for (const [side, message] of [
    [100000, "the limit is 250000000"],
    [9000, "the data unpacks to 72"],
    [2, "more than the 6 bytes declared"],
  ]) {
    png.writeUInt32BE(side, 16);
    png.writeUInt32BE(side, 20);
    await expect(load(png)).rejects.toThrow(message);
  }
});

test.each([false, true])("big-endian TIFF in planar tiles is put together (BigTIFF: %s)", async (big) => {
  const word = big ? 8 : 4;
  // Two planes of 3 x 1 pixels, each in two tiles of 2 x 1, at byte 16; 99 is padding.
  const pixels = pack(
    [1, -2, 3, 99, 400, 500, 600, 99].map((value) => [value & 0xffff, 2]),
    false,
  );
  const tags = { 256: 3, 257: 1, 258: 16, 277: 2, 284: 2, 322: 2, 323: 1, 339: 2 };
  const entries = Object.entries(tags).flatMap(([tag, value]) => [
    [Number(tag), 2],
    [3, 2],
    [1, word],
    [value, 2],
    [0, word - 2],
  ]);
  const header = big
    ? [
        [43, 2],
        [8, 2],
        [0, 2],
        [48, 8],
      ]
    : [
        [42, 2],
        [48, 4],
        [0, 8],
      ];
  const offsets = [16, 20, 24, 28].map((offset) => [offset, 4]);
  const directory = [[9, big ? 8 : 2], ...entries, [324, 2], [4, 2], [4, word], [32, word], [0, word]];
  const { value } = await load(pack(["MM", ...header, pixels, ...offsets, ...directory], false));
  expect(value).toMatchObject({ shape: [2, 1, 3], re: Float64Array.of(1, -2, 3, 400, 500, 600), storedAs: "int16" });
});
