import { noise, type NdArray } from "@subband/core";
import { dualTree, hilbertPairQshift, wavelet } from "@subband/wavelets";
import { pythonPeer } from "../python.js";
import { inProcess, type Row } from "../row.js";

const SIDE = 512;
/** The two libraries extend an image differently, so it is blank this near its edges. */
const MARGIN = 128;

/**
 * dtcwt runs our filters. At level 1 it pairs the trees' highpass samples the other way round, and it has its own order
 * and phases of the bands. So the check is of the sorted magnitudes at each place of levels 2 to 4.
 */
const SETUP = `
import dtcwt
image = x.reshape(${SIDE}, ${SIDE})
column = lambda taps: np.array(taps).reshape(-1, 1)
alternate = lambda taps: taps * (-1.0) ** np.arange(len(taps))
odd = [column(np.trim_zeros(taps) / np.sqrt(2)) for taps in (low, low, high, high)]
a, b = lowpass[::-1], lowpass
even = [column(taps) for taps in (b, a, a, b, alternate(a), alternate(a)[::-1], alternate(a)[::-1], alternate(a))]
transform = dtcwt.Transform2d(biort=tuple(odd), qshift=tuple(even))`;

function sortedMagnitudes({ re, im = re }: NdArray): number[] {
  const size = re.length / 6;
  return Array.from({ length: size }, (_, i) =>
    Array.from({ length: 6 }, (_band, k) => Math.hypot(re[k * size + i], im[k * size + i])).sort((a, b) => a - b),
  ).flat();
}

export default [
  {
    title: "dual-tree, 4 levels, 512 x 512",
    floor: 2.5,
    prepare() {
      const inside = (index: number): boolean => index >= MARGIN && index < SIDE - MARGIN;
      const x = noise({ length: SIDE ** 2 }).map((value, i) =>
        inside(i % SIDE) && inside(Math.floor(i / SIDE)) ? value : 0,
      );
      // dtcwt needs odd lengths at level 1.
      const firstLevel = "bior4.4";
      const [low, high] = wavelet({ name: firstLevel }).analysis.map(({ taps }) => Float64Array.from(taps));
      const lowpass = Float64Array.from(hilbertPairQshift().trees[0].synthesis[0].taps);
      const work = (): ReturnType<typeof dualTree> =>
        dualTree({ shape: [SIDE, SIDE], re: x }, { levels: 4, firstLevel });
      const ours = {
        ...inProcess("Subband", () => work().shape),
        result: () => [2, 3, 4].flatMap((level) => sortedMagnitudes(work()[`detail${level}`] as NdArray)),
      };
      const peer = pythonPeer({
        name: "dtcwt",
        module: "dtcwt",
        setup: SETUP,
        work: "transform.forward(image, nlevels=4)",
        flatten: "np.concatenate([np.sort(np.abs(level)).ravel() for level in y.highpasses[1:]])",
        arrays: { x, low, high, lowpass },
      });
      return { ours, peers: [peer], tolerance: 1e-12, rounds: 15 };
    },
  },
] satisfies Row[];
