import { modulo } from "../axis/extension.js";
import { periodOf, type BandFilter } from "./band-filter.js";

export interface Reconstruction {
  /** How late the input comes back, in samples, with the origins as given. */
  delay: number;
  /** The largest error in any sample when a unit impulse, at any position, goes through one level and back. */
  error: number;
}

/** Measures analysis followed by synthesis, aliasing included. */
export function measureReconstruction(
  analysis: readonly BandFilter[],
  synthesis: readonly BandFilter[],
): Reconstruction {
  const period = periodOf(analysis);
  const starts = analysis.map((h, band) => -h.origin - synthesis[band].origin);
  const first = Math.min(...starts);
  const length = Math.max(...analysis.map((h, band) => starts[band] + h.re.length + synthesis[band].re.length)) - first;
  const responses = Array.from({ length: period }, (_, position) => {
    const [re, im] = [new Float64Array(length), new Float64Array(length)];
    analysis.forEach((h, band) => {
      const g = synthesis[band];
      for (let i = modulo(h.origin - position, h.decimation); i < h.re.length; i += h.decimation) {
        const at = starts[band] - first + i;
        const [real, imaginary] = [h.re[i], h.im?.[i] ?? 0];
        for (let j = 0; j < g.re.length; j++) re[at + j] += real * g.re[j];
        if (!h.im && !g.im) continue;
        for (let j = 0; j < g.re.length; j++) {
          re[at + j] -= imaginary * (g.im?.[j] ?? 0);
          im[at + j] += real * (g.im?.[j] ?? 0) + imaginary * g.re[j];
        }
      }
    });
    return { re, im };
  });
  const mean = responses[0].re.map((_, n) => Math.abs(responses.reduce((sum, { re }) => sum + re[n], 0)));
  const peak = mean.reduce((best, value, n) => (value > mean[best] ? n : best), 0);
  let error = 0;
  for (const { re, im } of responses) {
    re[peak] -= 1;
    for (let n = 0; n < length; n++) error = Math.max(error, Math.hypot(re[n], im[n]));
  }
  return { delay: first + peak, error };
}
