// Views of filter banks and wavelet trees.
import { fft, type BankDesign, type NdArray, type TreesDesign } from "@subband/core";
import { nextPowerOfTwo, tapsOf } from "@subband/core/internal";
import { cascade } from "@subband/wavelets/internal";
import type { PlotRequest } from "../plot-data.js";
import {
  counting,
  extentOf,
  joinLabels,
  linePanel,
  zoomable,
  type Curve,
  type Source,
  type ViewResult,
} from "./panels.js";
import { toDecibels } from "./rasters.js";
import type { Filter } from "./responses.js";

export type Bank = BankDesign | TreesDesign;

const treesOf = (design: Bank): BankDesign[] => (design.kind === "trees" ? design.trees : [design]);

/** A bank's analysis filters, or those of the first two trees. */
export function filtersOf(design: Bank, label: string | false): Source<Filter>[] {
  return treesOf(design)
    .slice(0, 2)
    .flatMap((bank, tree) =>
      bank.analysis.map(({ taps }, band) => ({
        label: joinLabels(label, design.kind === "trees" && `tree ${tree}`, `band ${band}`),
        value: { kind: "fir" as const, taps, sampleRate: design.sampleRate, normalized: design.normalized },
      })),
    );
}

/** Whether iterating the lowpass band gives a scaling function. */
export function hasWavelets(design: Bank): boolean {
  const [{ decimation, synthesis }] = treesOf(design);
  return (
    Array.isArray(decimation) &&
    decimation[0] > 1 &&
    decimation.length <= decimation[0] + 1 &&
    tapsOf("taps", synthesis[0].taps).shape.length === 1
  );
}

interface Sampled {
  values: NdArray;
  start: number;
  step: number;
}

/** On the synthesis side: the scaling function for band 0, and else a wavelet. */
function sampled({ synthesis, decimation }: BankDesign, band: number): Sampled {
  const up = (decimation as number[])[0];
  const [first, lowpass] = [band, 0].map((index) => ({
    ...tapsOf("taps", synthesis[index].taps),
    origin: synthesis[index].origin as number,
  }));
  const iterations = Math.ceil(Math.log(200) / Math.log(up));
  const scale = up ** iterations;
  const origin = (first.origin * scale) / up + (lowpass.origin * (scale / up - 1)) / (up - 1);
  // The cascade's samples stand for a function that lies later by the scaling function's centre.
  const delay =
    lowpass.re.reduce((sum, tap, n) => sum + tap * (n - lowpass.origin), 0) /
    lowpass.re.reduce((sum, tap) => sum + tap, 0) /
    (up - 1);
  const values = cascade(first, lowpass, up, iterations);
  return { values: { shape: [values.re.length], ...values }, start: (delay - origin) / scale, step: 1 / scale };
}

/** a + j b on one grid, by linear interpolation. */
function pairOf(a: Sampled, b: Sampled): Sampled {
  const start = Math.min(a.start, b.start);
  const end = Math.max(...[a, b].map((part) => part.start + part.values.re.length * part.step));
  const times = counting(Math.ceil((end - start) / a.step), start, a.step);
  const at = ({ values: { re }, start: from, step }: Sampled): Float64Array =>
    times.map((time) => {
      const position = (time - from) / step;
      const [index, fraction] = [Math.floor(position), position - Math.floor(position)];
      return index < 0 || index + 1 >= re.length ? 0 : (1 - fraction) * re[index] + fraction * re[index + 1];
    });
  return { values: { shape: [times.length], re: at(a), im: at(b) }, start, step: a.step };
}

function functionOf(design: Bank, band: number): Sampled {
  const trees = treesOf(design);
  // Of N trees, the one half a sample from the first is its Hilbert partner.
  return trees.length === 1
    ? sampled(trees[0], band)
    : pairOf(sampled(trees[0], band), sampled(trees[trees.length >> 1], band));
}

const bandCount = (sources: Source<Bank>[]): number =>
  Math.min(8, ...sources.map(({ value }) => treesOf(value)[0].synthesis.length));

export function wavelets(sources: Source<Bank>[], request: PlotRequest): ViewResult {
  const bands = Array.from({ length: bandCount(sources) }, (_, band) => band).slice(
    sources[0].value.kind === "trees" ? 1 : 0,
  );
  const curves = bands.map((band) =>
    sources.flatMap(({ label, value }) => {
      const {
        values: { re, im },
        start,
        step,
      } = functionOf(value, band);
      const curve = (name: string, y: ArrayLike<number>): Curve => ({
        style: "line",
        label: joinLabels(sources.length > 1 && label, name),
        x: counting(y.length, start, step),
        y: Float64Array.from(y),
      });
      return im
        ? [
            curve("real", re),
            curve("imaginary", im),
            curve(
              "magnitude",
              re.map((real, i) => Math.hypot(real, im[i])),
            ),
          ]
        : [curve("", re)];
    }),
  );
  const x = zoomable({ label: "Time", unit: "coefficients" }, extentOf(curves.flat().map((curve) => curve.x)), request);
  const nameOf = (band: number): string =>
    band === 0 ? "Scaling" : bandCount(sources) > 2 ? `Wavelet ${band}` : "Wavelet";
  return {
    panels: bands.map((band, i) => linePanel(x, { label: nameOf(band) }, curves[i], request)),
    note: "synthesis side",
  };
}

export function waveletSpectrum(sources: Source<Bank>[], request: PlotRequest): ViewResult {
  const curves = sources.flatMap(({ label, value }) =>
    Array.from({ length: bandCount(sources) - 1 }, (_, i): Curve => {
      const { values, step } = functionOf(value, i + 1);
      const length = nextPowerOfTwo(Math.max(values.re.length, 64 / step));
      const { re, im } = fft(values, { length });
      const y = counting(length).map((k) =>
        toDecibels((re[(k + length / 2) % length] ** 2 + im[(k + length / 2) % length] ** 2) * step ** 2),
      );
      return {
        style: "line",
        label: joinLabels(sources.length > 1 && label, bandCount(sources) > 2 && `wavelet ${i + 1}`),
        x: counting(length, -0.5 / step, 1 / (length * step)),
        y,
      };
    }),
  );
  const x = zoomable({ label: "Frequency", unit: "cycles per coefficient" }, [-4, 4], request);
  return {
    panels: [
      linePanel(x, { label: "Magnitude", unit: "dB" }, curves, request, ([low, high]) => [
        Math.max(low, high - 80),
        high,
      ]),
    ],
  };
}
