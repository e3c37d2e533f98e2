import { ParameterError } from "@subband/core";
import type { PassStop } from "../specification/edges.js";
import type { Family, Tolerances } from "./prototype.js";
import { isInverted, mappingOf, prewarp, type Mapping } from "./sections.js";

/** The least order that meets a specification, placed so that the passband is met exactly and the stopband gains. */
export function leastOrder(
  family: Family,
  specification: PassStop,
  tolerances: Tolerances,
  nyquist: number,
): { order: number; mapping: Mapping } {
  const { response } = specification;
  const [pass, stop] = [specification.passband, specification.stopband].map((edges) =>
    edges.map((edge) => prewarp(edge, nyquist)),
  );
  const inverted = isInverted(response);
  // Centring on the inner band leaves the widest transition that the transformation's symmetry allows.
  const [inner, outer] = inverted ? [stop, pass] : [pass, stop];
  const { width: innerWidth, centre } = mappingOf(response, inner);
  const outerWidth = Math.min(...outer.map((edge) => Math.abs(edge - centre ** 2 / edge)));
  for (let order = 1; order <= family.maxOrder; order++) {
    const edges = family.edges(order, tolerances);
    if (!(edges.stop / edges.pass <= (outerWidth / innerWidth) * (1 + 1e-12))) continue;
    return {
      order,
      mapping: { response, centre, width: inverted ? outerWidth * edges.pass : innerWidth / edges.pass },
    };
  }
  const bands = `passband ${specification.passband.join(" to ")} and stopband ${specification.stopband.join(" to ")}`;
  const other = family.id === "elliptic" ? "" : ", or use elliptic";
  throw new ParameterError(
    "stopband",
    `no ${family.id} filter up to order ${family.maxOrder} meets ${bands}; widen the transition, ask less of rippleDb or attenuationDb${other}`,
  );
}
