import { type Optimum, UNBOUNDED } from "./optimum.js";
import { kindOf, type Unknowns } from "./unknowns.js";
import { AVAILABLE, LARGEST_WEIGHT, LIMITLESS, UNAVAILABLE, type Values } from "./values.js";

export type Extreme = "best" | "worst";

/** Far above every sum of real weights, and far below `LIMITLESS`. */
const BEYOND_REAL = Math.sqrt(LARGEST_WEIGHT * LIMITLESS);

/** An unknown's lowest or highest weight, `LIMITLESS` in size where nothing is promised. */
export function endOfRange({ weighted, min, max }: Unknowns, unknown: number, end: "low" | "high"): number {
  if (!weighted[unknown]) return AVAILABLE;
  return end === "low" ? Math.max(min[unknown], -LIMITLESS) : Math.min(max[unknown], LIMITLESS);
}

/** The better end of an unknown's range, given that of weights. A demand is negative, so more of it is the low end. */
export function favourableEndOf(unknowns: Unknowns, unknown: number, ofWeights: "low" | "high"): "low" | "high" {
  const kind = kindOf(unknowns, unknown);
  if (kind === "EDGE" || kind === "ELEMENT") return ofWeights;
  return unknowns.min[unknown] < 0 && unknowns.max[unknown] <= 0 ? "low" : "high";
}

/** The values with each pending unknown at its most, or least, favourable. */
export function extremeValues(values: Values, unknowns: Unknowns, ofWeights: "low" | "high", extreme: Extreme): Values {
  return values.map((value, unknown) => {
    if (!Number.isNaN(value)) return value;
    const favourable = favourableEndOf(unknowns, unknown, ofWeights);
    const unfavourable = favourable === "low" ? "high" : "low";
    if (extreme === "best") return endOfRange(unknowns, unknown, favourable);
    return unknowns.canBeUnavailable[unknown] ? UNAVAILABLE : endOfRange(unknowns, unknown, unfavourable);
  });
}

/** False for a number that owes its size to a `LIMITLESS` value, for an infinite one and for NaN. */
export function isReal(number: number): boolean {
  return Math.abs(number) < BEYOND_REAL;
}

/** An optimum that cannot do without a `LIMITLESS` value has no limit itself. */
export function inRealTerms(optimum: Optimum): Optimum {
  return optimum.objective === null || isReal(optimum.objective) ? optimum : UNBOUNDED;
}
