// The CS5376 seismic digitiser, 512 kHz to 1 kHz. The two FIR filters are those that Kinoshita (2004) prints, with the
// 15th tap of the first corrected from -190214. The CIC stages are the ones whose droop the first cancels.
import type { ChainStage } from "./stages.js";

const FIRST_HALF_1 = [
  -3363, -12069, -27056, -43884, -36017, 17858, 128486, 266726, 321261, 179350, -228950, -821735, -1280574, -1190828,
  -180214, 1820850, 4419986, 6887230, 8388607,
];
const FIRST_HALF_2 = [
  -71, -371, -870, -986, 34, 1786, 2291, 291, -2036, -943, 2985, 3784, -1458, -5808, -1007, 7756, 5935, -7135, -11691,
  3531, 17500, 4388, -20661, -15960, 18930, 29808, -9795, -42573, -7745, 49994, 33021, -47092, -62651, 29702, 90744,
  4436, -109189, -54172, 109009, 114154, -81993, -174452, 22850, 221211, 68863, -238025, -187141, 208018, 318763,
  -116005, -443272, -49958, 533334, 298975, -553873, -642475, 454990, 1113788, -137179, -1854336, -766230, 3875315,
  8388607,
];

export function cs5376(): ChainStage[] {
  return [
    { type: "cic", order: 5, down: 8 },
    { type: "cic", order: 4, down: 2 },
    { type: "cic", order: 5, down: 2 },
    { type: "cic", order: 6, down: 2 },
    { type: "fir", taps: [...FIRST_HALF_1, ...FIRST_HALF_1.toReversed()], down: 4 },
    { type: "fir", taps: [...FIRST_HALF_2, ...FIRST_HALF_2.toReversed()], down: 2 },
  ];
}
