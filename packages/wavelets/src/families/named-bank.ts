import { refuse } from "@subband/core/internal";
import { biorthogonalBank, type RealBank } from "../banks/build-bank.js";
import { lowpasses } from "../generated/families.js";

/** Every name that is accepted for a bank. */
export function waveletNames(): string[] {
  const names = Object.keys(lowpasses);
  const reversed = names.filter((name) => name.startsWith("bior")).map((name) => name.replace("bior", "rbio"));
  return ["haar", ...names.slice(0, -1), ...reversed, ...names.slice(-1)];
}

/** The filters of a named wavelet. `parameter` is what an error blames. */
export function namedBank(name: string, parameter: string): RealBank {
  const names = waveletNames();
  if (!names.includes(name)) {
    const pairs = names.filter((known) => known.startsWith("bior")).map((known) => known.slice(4));
    refuse(
      parameter,
      `haar, db1 to db38, sym2 to sym20, coif1 to coif17, dmey, or bior or rbio with ${pairs.join(", ")}`,
      name,
    );
  }
  const [synthesis, analysis = synthesis.toReversed()] = lowpasses[name.replace("haar", "db1").replace("rbio", "bior")];
  return name.startsWith("rbio") ? biorthogonalBank(synthesis, analysis) : biorthogonalBank(analysis, synthesis);
}
