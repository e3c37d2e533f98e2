// The periodic boundary, on spectra. A level from n to m samples has the dilation n / m, which makes it exactly orthogonal.
import { ParameterError } from "@subband/core";
import { modulo } from "../axis/extension.js";
import { invertInPlace, spectrumOf, zeroSpectrum, type Spectrum } from "../banks/spectra.js";
import { shiftAt, type Scheme } from "./scheme.js";
import { highpassSpectrum, lowpassSpectrum, scalingSpectrum } from "./spectra.js";

/** The input's length and then each level's, for as long as they fall and stay positive. */
export function periodicLengths(length: number, dilation: number, levels: number): number[] {
  const lengths = [length];
  for (let level = 1; level <= levels; level++) {
    const next = Math.floor(length / dilation ** level + 0.5);
    if (next < 1 || next >= lengths[level - 1]) break;
    lengths.push(next);
  }
  return lengths;
}

/** Adds bin `from` of `source`, times gain exp(j angle), to bin `to` of `target`. */
function carry(source: Spectrum, from: number, target: Spectrum, to: number, gain: number, angle: number): void {
  if (gain === 0) return;
  const cos = gain * Math.cos(angle);
  const sin = gain * Math.sin(angle);
  target.re[to] += source.re[from] * cos - source.im[from] * sin;
  target.im[to] += source.re[from] * sin + source.im[from] * cos;
}

/** Moves the bins of `whole` into those of `low` and `high`; or back, which is the transpose. */
function exchange(whole: Spectrum, low: Spectrum, high: Spectrum, s: number, back: boolean): void {
  const [n, m] = [whole.re.length, low.re.length];
  const a = n / m;
  const link = (q: number, part: Spectrum, bin: number, gain: number, angle: number): void => {
    if (back) carry(part, bin, whole, q, gain, -angle);
    else carry(whole, q, part, bin, (gain * part.re.length) / n, angle);
  };
  for (let q = 0; q < n; q++) {
    const k = 2 * q < n ? q : q - n;
    const w = (2 * Math.PI * k) / n;
    const u = (Math.PI * (2 * q - n)) / n;
    link(q, low, modulo(k, m), lowpassSpectrum(a, w), w * (a * (0.5 - s) - s));
    link(q, high, q % (n - m), highpassSpectrum(a, u), -u * s);
  }
}

function prefiltered(x: Spectrum, a: number, s: number): Spectrum {
  const y = zeroSpectrum(x.re.length);
  for (let q = 0; q < x.re.length; q++) {
    for (let turn = 0; turn < 2; turn++) {
      const v = 2 * Math.PI * (q / x.re.length - turn);
      carry(x, q, y, q, scalingSpectrum(a, v), v * s);
    }
  }
  return y;
}

export function periodicScheme(length: number, dilation: number, levels: number): Scheme {
  const lengths = periodicLengths(length, dilation, levels);
  if (lengths.length <= levels) {
    const remedy = lengths.length > 1 ? `levels must be at most ${lengths.length - 1}` : "no level fits";
    throw new ParameterError(
      "levels",
      `${levels} levels are too many for ${length} samples at the dilation ${dilation}; ${remedy}, unless boundary is zero`,
    );
  }
  const counts = lengths.slice(1).map((m, level) => lengths[level] - m);
  // The product is reduced in integers, and in two parts so that it stays exact.
  const angle = (level: number, p: number): number => {
    const [m, period] = [lengths[level + 1], 2 * counts[level]];
    return (2 * Math.PI * ((((p * (m >>> 16)) % period) * 65536 + p * (m & 65535)) % period)) / period;
  };
  return {
    details: counts.map((count) => ({ count, offset: 0, step: length / count })),
    approx: { count: lengths[levels], offset: 0, step: length / lengths[levels] },
    angle,
    analyze(x, shift, prefilter) {
      let whole = prefilter ? prefiltered(spectrumOf(x), length / lengths[1], shift) : spectrumOf(x);
      const details = counts.map((count, level) => {
        const [low, high] = [zeroSpectrum(lengths[level + 1]), zeroSpectrum(count)];
        exchange(whole, low, high, shiftAt(shift, level), false);
        whole = low;
        const { re, im } = invertInPlace(high);
        return re.map((real, p) => real * Math.cos(angle(level, p)) + im[p] * Math.sin(angle(level, p)));
      });
      return { details, approx: invertInPlace(whole).re };
    },
    synthesize({ details, approx }, shift, prefilter) {
      const spectrum = details.reduceRight((low: Spectrum, detail, level) => {
        const turned = (part: (x: number) => number): Float64Array =>
          new Float64Array(detail).map((value, p) => value * part(angle(level, p)));
        const whole = zeroSpectrum(lengths[level]);
        exchange(whole, low, spectrumOf(turned(Math.cos), turned(Math.sin)), shiftAt(shift, level), true);
        return whole;
      }, spectrumOf(approx));
      return invertInPlace(prefilter ? prefiltered(spectrum, length / lengths[1], -shift) : spectrum).re;
    },
  };
}
