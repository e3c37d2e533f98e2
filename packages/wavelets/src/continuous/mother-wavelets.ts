import { checkChoice, checkNumber } from "@subband/core/internal";

export const MOTHER_WAVELETS = ["morlet", "morse", "mexican-hat"] as const;

export interface MotherWaveletOptions {
  /** Default "morlet". */
  wavelet?: (typeof MOTHER_WAVELETS)[number];
  /** Morlet's radians per standard deviation of its envelope: larger resolves frequency better. 5 to 100, default 6. */
  omega0?: number;
  /** Morse's order: larger resolves frequency better. 1 to 1000, default 20. */
  beta?: number;
  /** Morse's family: 3, the default, has the most symmetric spectrum. 1 to 10. */
  gamma?: number;
}

export interface MotherWavelet {
  /** The spectrum at `ratio` times its peak frequency, where it is 1. */
  gain: (ratio: number) => number;
  /** Whether it passes positive frequencies only. Otherwise it is real and even. */
  analytic: boolean;
  /** The envelope's standard deviation in time, in radians of the peak frequency. */
  duration: number;
}

export function motherWavelet(options: MotherWaveletOptions): MotherWavelet {
  switch (checkChoice("wavelet", options.wavelet ?? "morlet", MOTHER_WAVELETS)) {
    case "morlet": {
      // From 5 up, the term that would make its mean zero is under 4e-6, and is left out.
      const omega0 = checkNumber("omega0", options.omega0 ?? 6, { min: 5, max: 100 });
      return { gain: (ratio) => Math.exp(-0.5 * (omega0 * (ratio - 1)) ** 2), analytic: true, duration: omega0 };
    }
    case "morse": {
      // Lilly and Olhede (2012), "Generalized Morse Wavelets as a Superfamily of Analytic Wavelets".
      const beta = checkNumber("beta", options.beta ?? 20, { min: 1, max: 1000 });
      const gamma = checkNumber("gamma", options.gamma ?? 3, { min: 1, max: 10 });
      const gain = (ratio: number): number => Math.exp(beta * (Math.log(ratio) + (1 - ratio ** gamma) / gamma));
      return { gain, analytic: true, duration: Math.sqrt(beta * gamma) };
    }
    case "mexican-hat":
      return { gain: (ratio) => ratio ** 2 * Math.exp(1 - ratio ** 2), analytic: false, duration: 2 };
  }
}
