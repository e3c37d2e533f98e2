import { ParameterError, type FirInput, type RateOptions } from "@subband/core";
import { checkDesignRate, nyquistOf, realTapsOf } from "@subband/core/internal";

/** The taps and `report.structure` of a design that must hold `field` there. `makers` names the methods that give one. */
export function storedStructure(
  options: RateOptions & { filter: FirInput },
  field: string,
  makers: string,
): { taps: Float64Array; structure: Record<string, unknown> } {
  const taps = realTapsOf("filter", options.filter);
  const { method, report } = options.filter as { method?: string; report?: { structure?: Record<string, unknown> } };
  if (report?.structure?.[field] === undefined) {
    const given = method === undefined ? `${taps.length} bare taps` : `one from ${method} without it`;
    throw new ParameterError(
      "filter",
      `filter must be a design from ${makers}, with report.structure.${field}, got ${given}`,
    );
  }
  if (options.sampleRate !== undefined) checkDesignRate("filter", options.filter, 2 * nyquistOf(options));
  return { taps, structure: report.structure };
}
