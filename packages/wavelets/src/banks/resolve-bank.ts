import { ParameterError, type BankDesign, type BankInput, type WarningOptions } from "@subband/core";
import { checkInteger, checkList, lineTapsOf, refuse, warn } from "@subband/core/internal";
import { namedBank } from "../families/named-bank.js";
import { periodOf, type BandFilter } from "./band-filter.js";
import { measureReconstruction } from "./reconstruction.js";

/** A checked 1-D bank. Its synthesis origins are moved, if need be, so that it has no overall delay. */
export interface Bank {
  analysis: BandFilter[];
  synthesis: BandFilter[];
  /** The least common multiple of the decimations. */
  period: number;
  /** Analysis filters and reversed synthesis filters all lie within `span` samples, from time -`lead` on. */
  lead: number;
  span: number;
  complex: boolean;
  /** See {@link measureReconstruction}. */
  reconstructionError: number;
  /** The name, or the filters alone, as plain JSON for a transform's `settings`. */
  stored: BankInput;
}

/** Up to this error a bank counts as exact; tables of ten digits pass. */
const EXACT = 1e-9;
/** Past this error a bank has no inverse to speak of. */
const USELESS = 0.1;
const MAX_PERIOD = 4096;
const MAX_ORIGIN = 2 ** 16;

const named = new Map<string, Bank>();

function filtersOf(name: string, given: unknown, decimations: number[]): BandFilter[] {
  if (!Array.isArray(given) || given.length !== decimations.length) {
    refuse(name, `a list of ${decimations.length} filters, one for each decimation`, given);
  }
  return given.map((filter: unknown, band) => {
    const path = `${name}[${band}]`;
    if (typeof filter !== "object" || filter === null || !("taps" in filter) || !("origin" in filter)) {
      refuse(path, "{ taps, origin }", filter);
    }
    const { re, im } = lineTapsOf(`${path}.taps`, filter.taps as number[]);
    const origin =
      Array.isArray(filter.origin) && filter.origin.length === 1 ? (filter.origin[0] as unknown) : filter.origin;
    return {
      re,
      ...(im?.some((tap) => tap !== 0) && { im }),
      origin: checkInteger(`${path}.origin`, origin, { min: -MAX_ORIGIN, max: MAX_ORIGIN }),
      decimation: decimations[band],
    };
  });
}

/** A bank of filters that are already checked, and have no overall delay. */
export function bankOf(
  analysis: BandFilter[],
  synthesis: BandFilter[],
  { reconstructionError, stored }: Pick<Bank, "reconstructionError" | "stored">,
): Bank {
  const after = (filter: BandFilter): number => filter.re.length - 1 - filter.origin;
  const lead = Math.max(...analysis.map((h) => h.origin), ...synthesis.map(after));
  const lag = Math.max(...analysis.map(after), ...synthesis.map((g) => g.origin));
  const period = periodOf(analysis);
  const complex = [...analysis, ...synthesis].some((filter) => filter.im);
  return {
    analysis,
    synthesis,
    period,
    lead,
    span: Math.max(period, lead + lag + 1),
    complex,
    reconstructionError,
    stored,
  };
}

function resolveDesign(name: string, design: BankDesign): Bank {
  const given: unknown = design;
  if (typeof given !== "object" || given === null)
    refuse(name, 'a bank design or a wavelet\'s name such as "db4"', given);
  if (!("kind" in given) || given.kind !== "bank")
    refuse(name, 'a design of kind "bank"', "kind" in given ? given.kind : given);
  if ("lattice" in Object(design.decimation)) {
    throw new ParameterError(name, `${name} is decimated on a lattice; this needs a 1-D bank, so use lattice-dwt`);
  }
  const decimation = checkList(`${name}.decimation`, design.decimation, { minLength: 2 });
  decimation.forEach((factor, band) =>
    checkInteger(`${name}.decimation[${band}]`, factor, { min: 1, max: MAX_PERIOD }),
  );
  const analysis = filtersOf(`${name}.analysis`, design.analysis, decimation);
  const synthesis = filtersOf(`${name}.synthesis`, design.synthesis, decimation);
  if (periodOf(analysis) > MAX_PERIOD)
    refuse(`${name}.decimation`, `factors with a common multiple of at most ${MAX_PERIOD}`, decimation);
  const { delay, error } = measureReconstruction(analysis, synthesis);
  const moved = synthesis.map((filter) => ({ ...filter, origin: filter.origin + delay }));
  const [storedAnalysis, storedSynthesis] = [analysis, moved].map((filters) =>
    filters.map(({ re, im, origin }) => ({ taps: im ? { re: [...re], im: [...im] } : [...re], origin })),
  );
  const stored: BankDesign = { kind: "bank", analysis: storedAnalysis, synthesis: storedSynthesis, decimation };
  return bankOf(analysis, moved, { reconstructionError: error, stored });
}

/** Checks a wavelet's name or a 1-D bank design. `name` is the parameter that errors blame. Do not change the result. */
export function resolveBank(bank: BankInput, name = "bank"): Bank {
  if (typeof bank !== "string") return resolveDesign(name, bank);
  const resolved = named.get(bank) ?? { ...resolveDesign(name, namedBank(bank, name)), stored: bank };
  named.set(bank, resolved);
  return resolved;
}

/** All that the checks below need, so that they serve banks on lattices too. */
type Measured = Pick<Bank, "reconstructionError"> & Partial<Pick<Bank, "stored">>;

/** What to tell the user of a bank that is not exact. */
export function reconstructionProblem({ reconstructionError: error, stored }: Measured): string | undefined {
  if (error <= EXACT) return undefined;
  const subject = typeof stored === "string" ? stored : "the bank";
  const size = `one level and back errs by ${error.toExponential(1)}`;
  if (error <= USELESS)
    return `${subject} reconstructs only approximately: ${size}, where an exact bank stays under ${EXACT}`;
  return `${subject} does not reconstruct: ${size}, and the limit for an inverse is ${USELESS}; check its filters' order, signs, scale and origins`;
}

/** Warns of a bank that is not exact. For synthesis, refuses one that is far from it. */
export function checkReconstruction(
  bank: Measured,
  side: "analysis" | "synthesis",
  options: WarningOptions,
  name = "bank",
): void {
  const problem = reconstructionProblem(bank);
  if (problem === undefined) return;
  if (side === "synthesis" && !(bank.reconstructionError <= USELESS)) throw new ParameterError(name, problem);
  warn(options, problem);
}
