import { complex, nextPowerOfTwo, type Complex } from "@subband/core/internal";
import { valuesOn } from "../response/unit-circle.js";

/** 1, a1, a2 for each conjugate pair of poles, and for the real ones two at a time. */
function quadraticsOf(poles: readonly Complex[]): number[][] {
  const real = poles.filter(({ im }) => im === 0).map(({ re }) => re);
  const pairs = poles.filter(({ im }) => im > 0).map((pole) => [1, -2 * pole.re, complex.abs(pole) ** 2]);
  for (let i = 0; i < real.length; i += 2) pairs.push([1, -real[i] - (real[i + 1] ?? 0), real[i] * (real[i + 1] ?? 0)]);
  return pairs.length > 0 ? pairs : [[1, 0, 0]];
}

/**
 * Sections for `gain` over the polynomial with these poles. Each next one leaves the running log magnitude with the
 * least range: in the order of their angles, hundreds of poles round the circle lose every digit.
 */
export function allPoleSections(poles: readonly Complex[], gain: number): number[][] {
  const count = nextPowerOfTwo(Math.max(64, 4 * poles.length));
  const angles = Float64Array.from({ length: count }, (_, k) => (Math.PI * (k + 0.5)) / count);
  const left = quadraticsOf(poles).map((denominator) => {
    const { re, im } = valuesOn({ re: Float64Array.from(denominator) }, { angles });
    return { denominator, curve: re.map((real, k) => Math.log(real * real + im[k] * im[k])) };
  });
  const running = new Float64Array(count);
  const rangeWith = (curve: Float64Array): number => {
    let [low, high] = [Infinity, -Infinity];
    for (let k = 0; k < count; k++) {
      const value = running[k] + curve[k];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return high - low;
  };
  return Array.from({ length: left.length }, (_, i) => {
    const ranges = left.map(({ curve }) => rangeWith(curve));
    const [{ denominator, curve }] = left.splice(ranges.indexOf(Math.min(...ranges)), 1);
    curve.forEach((value, k) => (running[k] += value));
    return [i === 0 ? gain : 1, 0, 0, ...denominator.map((value) => value + 0)];
  });
}
