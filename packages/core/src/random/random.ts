import { checkInteger } from "../errors/checks.js";

export interface Random {
  /** In [0, 1), with 53 random bits. */
  uniform(): number;
  /** Mean 0, variance 1. */
  normal(): number;
}

/** The sfc32 generator (Doty-Humphrey, PractRand). Stored graphs rely on the sequence of each seed: never change it. */
export function createRandom(seed: number): Random {
  checkInteger("seed", seed, { min: 0, max: Number.MAX_SAFE_INTEGER });
  const state = Int32Array.of(0, seed, Math.floor(seed / 2 ** 32), 1);
  const next = (): number => {
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return word;
  };
  for (let i = 0; i < 20; i++) next();
  const uniform = (): number => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
  let spare = NaN;
  return {
    uniform,
    // Marsaglia's polar method, which gives two values at a time.
    normal() {
      const kept = spare;
      spare = NaN;
      if (!Number.isNaN(kept)) return kept;
      for (;;) {
        const u = 2 * uniform() - 1;
        const v = 2 * uniform() - 1;
        const square = u * u + v * v;
        if (square >= 1 || square === 0) continue;
        const scale = Math.sqrt((-2 * Math.log(square)) / square);
        spare = v * scale;
        return u * scale;
      }
    },
  };
}
